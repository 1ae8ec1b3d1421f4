#pragma once

#include <lazuli/error.hpp>

namespace lazuli {

/// A sound file can be over a limit too, or too large for the memory. No rescue helps with that.
inline bool may_be_damage(const Error& error) {
    return error.kind() != ErrorKind::OverLimit && error.kind() != ErrorKind::OutOfMemory;
}

} // namespace lazuli
