#include "helpers/system/closed_streams.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace lazuli {

void reserve_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // The wrong direction makes each use fail. With /dev/null, a picture that is written to
        // the path /dev/stdout would be lost without an error.
        const int direction = stream == STDIN_FILENO ? O_WRONLY : O_RDONLY;
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/full", direction) < 0) {
            throw std::system_error(
                errno, std::generic_category(),
                "a standard stream is closed, and /dev/full cannot take its place");
        }
    }
}

} // namespace lazuli
