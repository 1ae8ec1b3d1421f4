// What the Linux files of the system layer share.
#pragma once

#include "helpers/system/file.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>

namespace lazuli {

/// Passes on the result of a system call, unless the call failed.
auto checked(auto result, const std::string& name) {
    if (result < 0) {
        if (errno == EACCES) {
            throw NotPermitted(name, std::strerror(errno));
        }
        throw FileError(name, std::strerror(errno));
    }
    return result;
}

/// Repeats a system call that a signal has cut short. A faulty drive may claim that for ever.
auto repeat_after_signals(const auto& call) {
    auto result = call();
    for (int tries_left = 1'000; result < 0 && errno == EINTR && tries_left > 0; --tries_left) {
        result = call();
    }
    return result;
}

inline FileVersion version_in(const struct stat& status) {
    const auto nanoseconds = [](const timespec& time) {
        return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
               static_cast<std::uint64_t>(time.tv_nsec);
    };
    return {static_cast<std::uint64_t>(status.st_size), nanoseconds(status.st_mtim),
            nanoseconds(status.st_ctim)};
}

inline int descriptor_of(const File& file) {
    return static_cast<int>(file.handle());
}

} // namespace lazuli
