// The program that glycin starts in its sandbox, for viewers such as Loupe.
#include "helpers/system/closed_streams.hpp"
#include "service.hpp"

#include <sys/syscall.h>

#include <charconv>
#include <cstdio>

namespace lazuli::glycin {
namespace {

int run(int socket, Protocol protocol) try {
    reserve_closed_streams();
    serve(socket, protocol);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "lazuli-glycin: %s\n", error.what());
    return 1;
}

std::optional<int> to_descriptor(std::string_view text) {
    int number = -1;
    const char* end = text.data() + text.size();
    const bool whole = std::from_chars(text.data(), end, number).ptr == end;
    return whole && number >= 0 ? std::optional(number) : std::nullopt;
}

} // namespace
} // namespace lazuli::glycin

int main(int argc, char** argv) {
    using namespace lazuli::glycin;
    // Protocol "1+" passes no arguments, and "2+" passes --dbus-fd.
    if (argc == 1) {
        // This sandbox forbids exit_group(), so the process ends by ending its only thread.
        syscall(SYS_exit, run(STDIN_FILENO, Protocol::One));
    }
    for (int at = 1; at + 1 < argc; ++at) {
        if (const auto socket = to_descriptor(argv[at + 1]);
            socket && argv[at] == std::string_view("--dbus-fd")) {
            return run(*socket, Protocol::Two);
        }
    }
    std::fputs("lazuli-glycin is started by glycin, with no arguments or with --dbus-fd N.\n",
               stderr);
    return 2;
}
