// The inner loops that know no format.
#pragma once

#include "ground/instruction_set.hpp"

#include <lazuli/image.hpp>

namespace lazuli {

using Planes = std::array<const std::uint8_t*, 4>;
using MutablePlanes = std::array<std::uint8_t*, 4>;

/// `count` is always the last size given, in pixels or in bytes of one plane.
struct Kernels {
    static const Kernels plain, sse4, avx2, neon;

    void (*interleave)(const Planes& planes, Rgba* out, std::size_t count);
    void (*deinterleave)(const Rgba* pixels, const MutablePlanes& planes, std::size_t count);
    void (*join_rgb)(const std::uint8_t* rgb, const std::uint8_t* alpha, Rgba* out,
                     std::size_t count);
    void (*split_rgb)(const Rgba* pixels, std::uint8_t* rgb, std::uint8_t* alpha,
                      std::size_t count);

    void (*look_up)(const std::uint8_t* indices, const Rgba* palette, Rgba* out, std::size_t count);

    /// Modulo 256. `out` may be `a`.
    void (*add_rows)(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out,
                     std::size_t count);
    void (*subtract_rows)(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out,
                          std::size_t count);

    /// Adds (r, g, b, 255) * alpha * weight to each pixel's four sums.
    void (*accumulate)(const Rgba* pixels, std::uint16_t weight, std::uint32_t* sums,
                       std::size_t count);
};

inline const Kernels& kernels() {
    return kernels_of<Kernels>();
}

} // namespace lazuli
