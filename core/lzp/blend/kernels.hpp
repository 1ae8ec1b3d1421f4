#pragma once

#include "ground/instruction_set.hpp"

#include <lazuli/image.hpp>

namespace lazuli::blend {

struct Kernels {
    static const Kernels plain, sse4, avx2, neon;

    /// draw_pixel() along a row.
    void (*draw_linear)(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity);
    void (*draw_gamma)(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity);
};

inline const Kernels& kernels() {
    return kernels_of<Kernels>();
}

} // namespace lazuli::blend
