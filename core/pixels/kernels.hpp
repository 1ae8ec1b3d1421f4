// The inner loops. Each has a plain version, which defines it, and vector versions, of which the
// best that the processor can run is chosen once.
#pragma once

#include "lzp/rle_cursor.hpp"

#include <lazuli/image.hpp>

#include <array>

namespace lazuli {

/// Where a kernel says so, it may touch this many bytes past what it needs to.
constexpr std::size_t kernel_slack = 64;

using Planes = std::array<const std::uint8_t*, 4>;
using MutablePlanes = std::array<std::uint8_t*, 4>;

/// `count` is always the last size given, in pixels or in bytes of one plane.
struct Kernels {
    const char* name;

    /// Carries out instructions until `goal` is reached or the stream stops, and returns the end
    /// of the output. There must be room for rle::max_long + kernel_slack bytes past `goal`.
    std::uint8_t* (*expand_rle)(lzp::rle::Cursor& cursor, std::uint8_t* out,
                                const std::uint8_t* goal);

    /// Writes the nibbles that lead from `start` through at most 32 values. Both `values` and
    /// `out` need kernel_slack.
    void (*pack_steps)(std::uint8_t start, const std::uint8_t* values, std::uint8_t* out,
                       std::size_t count);

    std::size_t (*count_visible)(const std::uint8_t* alpha, std::size_t count);
    /// Deals `dense` out to the places where alpha is above 0, and zeroes the others. `dense`
    /// needs kernel_slack.
    void (*spread)(const std::uint8_t* dense, const std::uint8_t* alpha, std::uint8_t* out,
                   std::size_t count);

    void (*interleave)(const Planes& planes, Rgba* out, std::size_t count);
    void (*deinterleave)(const Rgba* pixels, const MutablePlanes& planes, std::size_t count);
    void (*join_rgb)(const std::uint8_t* rgb, const std::uint8_t* alpha, Rgba* out,
                     std::size_t count);
    void (*split_rgb)(const Rgba* pixels, std::uint8_t* rgb, std::uint8_t* alpha,
                      std::size_t count);

    void (*look_up)(const std::uint8_t* indices, const Rgba* palette, Rgba* out, std::size_t count);
    /// Gives pixels their alpha, and clears those for which it is 0.
    void (*apply_alpha)(const std::uint8_t* alpha, Rgba* pixels, std::size_t count);

    /// Modulo 256. `out` may be `a`.
    void (*add_rows)(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out,
                     std::size_t count);
    void (*subtract_rows)(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out,
                          std::size_t count);

    /// blend::draw_pixel() along a row.
    void (*draw_linear)(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity);
    void (*draw_gamma)(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity);

    /// Adds (r, g, b, 255) * alpha * weight to each pixel's four sums.
    void (*accumulate)(const Rgba* pixels, std::uint16_t weight, std::uint32_t* sums,
                       std::size_t count);
};

extern const Kernels plain_kernels;

/// The versions that this processor can run, from plain to best.
std::span<const Kernels* const> available_kernels();

/// Those in use.
const Kernels& kernels();

/// For tests, fuzzers and benchmarks.
void use_kernels(const Kernels& chosen);

} // namespace lazuli
