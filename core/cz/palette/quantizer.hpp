// Choosing colours to stand for others.
#pragma once

#include <lazuli/image.hpp>

namespace lazuli::cz {

struct ColorCount {
    Rgba color;
    std::uint64_t pixels;
};

/// At most `count` colours that, beside those that are `given`, stand best for `colors`. A colour
/// that stands for an opaque one is opaque itself.
std::vector<Rgba> choose_colors(std::span<const ColorCount> colors, std::span<const Rgba> given,
                                std::size_t count);

} // namespace lazuli::cz
