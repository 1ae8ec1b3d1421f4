#include "helpers/system/signals.hpp"

#include "helpers/system/terminal.hpp"
#include "helpers/system/windows.hpp"

#include <atomic>

namespace lazuli {
namespace {

std::atomic<int> open_sections = 0;
std::atomic<bool> is_interrupted = false;
std::string_view farewell;

/// Windows calls this on a thread of its own, so it may simply wait.
BOOL WINAPI interrupt(DWORD /*event*/) {
    if (is_interrupted.exchange(true)) {
        return TRUE;
    }
    while (open_sections > 0) {
        Sleep(5);
    }
    print_error(farewell);
    return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

void wait_for_the_end_if_interrupted() {
    if (is_interrupted) {
        Sleep(INFINITE);
    }
}

} // namespace

void handle_signals(std::string_view last_words) {
    farewell = last_words;
    SetConsoleCtrlHandler(interrupt, TRUE);
}

void end_quietly_on_a_closed_pipe() {} // print() does that by itself here.

Uninterrupted::Uninterrupted() {
    ++open_sections;
    if (is_interrupted) {
        --open_sections;
        wait_for_the_end_if_interrupted();
    }
}

Uninterrupted::~Uninterrupted() {
    --open_sections;
    wait_for_the_end_if_interrupted();
}

bool interruption_is_waiting() {
    return is_interrupted;
}

} // namespace lazuli
