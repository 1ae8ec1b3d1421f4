// What the Linux files of the system layer share.
#pragma once

#include "helpers/system/file.hpp"

#include <cerrno>
#include <cstring>

namespace lazuli {

/// Passes on the result of a system call, unless the call failed.
auto checked(auto result, const std::string& name) {
    if (result < 0) {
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

inline int descriptor_of(const File& file) {
    return static_cast<int>(file.handle());
}

} // namespace lazuli
