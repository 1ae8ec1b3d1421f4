#pragma once

#include <lazuli/image.hpp>

namespace lazuli::command {

/// How two pictures differ. Beyond its edges, a picture counts as transparent.
struct PixelChange {
    Size old_size{};
    Size new_size{};
    std::uint64_t pixels = 0;
    /// Editors change the colours under transparent pixels freely. So such pixels are counted only
    /// if nothing visible differs, and then this is true.
    bool is_invisible = false;
    /// The smallest rectangle that holds the counted pixels.
    Point corner{};
    Size area{};
};

PixelChange measure_change(ConstPixelView old_pixels, ConstPixelView new_pixels);

} // namespace lazuli::command
