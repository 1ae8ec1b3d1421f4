#pragma once

#include "png/png.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::command {

/// Other programs show such a layer of an OpenRaster file as a normal one.
bool only_lazpaint_blends(const lzp::Layer& layer);

/// `merged` is what the stack looks like.
Buffer encode_openraster(const lzp::Stack& stack, const Picture& merged, Effort effort);

} // namespace lazuli::command
