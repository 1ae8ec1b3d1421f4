#pragma once

#include <lazuli/image.hpp>

namespace lazuli {

inline bool is_opaque(ConstPixelView pixels) {
    std::uint8_t common_bits = 255;
    for (std::uint32_t y = 0; y < pixels.size.height && common_bits == 255; ++y) {
        for (const Rgba& pixel : pixels.row(y)) {
            common_bits &= pixel.a;
        }
    }
    return common_bits == 255;
}

} // namespace lazuli
