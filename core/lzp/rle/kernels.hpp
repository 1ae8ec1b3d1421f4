// The inner loops of RLE images.
#pragma once

#include "ground/instruction_set.hpp"
#include "lzp/rle/cursor.hpp"

#include <lazuli/image.hpp>

namespace lazuli::lzp::rle {

struct Kernels {
    static const Kernels plain, sse4, avx2, neon;

    /// Carries out instructions until `goal` is reached or the stream stops, and returns the end
    /// of the output. There must be room for max_long + kernel_slack bytes past `goal`.
    std::uint8_t* (*expand)(Cursor& cursor, std::uint8_t* out, const std::uint8_t* goal);

    /// Writes the nibbles that lead from `start` through at most 32 values. Both `values` and
    /// `out` need kernel_slack.
    void (*pack_steps)(std::uint8_t start, const std::uint8_t* values, std::uint8_t* out,
                       std::size_t count);

    std::size_t (*count_visible)(const std::uint8_t* alpha, std::size_t count);
    /// Deals `dense` out to the places where alpha is above 0, and zeroes the others. `dense`
    /// needs kernel_slack.
    void (*spread)(const std::uint8_t* dense, const std::uint8_t* alpha, std::uint8_t* out,
                   std::size_t count);

    /// Gives pixels their alpha, and clears those for which it is 0.
    void (*apply_alpha)(const std::uint8_t* alpha, Rgba* pixels, std::size_t count);
};

inline const Kernels& kernels() {
    return kernels_of<Kernels>();
}

} // namespace lazuli::lzp::rle
