#pragma once

#include "png/png.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::command {

/// `merged` is what the stack looks like.
Buffer encode_openraster(const lzp::Stack& stack, const Picture& merged, Effort effort);

} // namespace lazuli::command
