#pragma once

#include <lazuli/lzp_stack.hpp>

namespace lazuli::blend {

/// Works out the pixels that a layer puts on the canvas, given those that are there.
using MixRow = void (*)(const Rgba* under, const Rgba* over, Rgba* mixed, std::size_t count);

/// Null for the operations that put the layer's own pixels there, and for Mask.
MixRow mix_row_for(lzp::Blend blend);

} // namespace lazuli::blend
