// Lossless PNG files, with the colours under transparent pixels.
#pragma once

#include <lazuli/image.hpp>

#include <functional>

namespace lazuli {

/// Writes `data` into `room` as a zlib stream, and returns its size: 0 if it does not fit.
using PngCompressor = std::function<std::size_t(Bytes data, std::span<std::uint8_t> room)>;

struct PngOptions {
    bool rgb_if_opaque = false;
    int level = 6;            ///< zlib's, from 0 to 9.
    PngCompressor compress{}; ///< In place of zlib, which takes nearly all of the time.
};

[[nodiscard]] LAZULI_API std::vector<std::uint8_t> write_png(ConstPixelView pixels,
                                                             const PngOptions& options = {});

/// Keeps `palette`, of 1 to 256 entries, in order. `indices` has one for each pixel.
[[nodiscard]] LAZULI_API std::vector<std::uint8_t>
write_png(Size size, std::span<const Rgba> palette, Bytes indices, const PngOptions& options = {});

} // namespace lazuli
