// Lossless PNG files, with the colours under transparent pixels.
#pragma once

#include <lazuli/image.hpp>

#include <functional>
#include <optional>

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

/// The four kinds of chunk by which a PNG file can declare its gamma. The first that it has counts.
struct PngColorChunks {
    std::optional<std::uint8_t> transfer{}; ///< The second byte of cICP.
    std::optional<Bytes> profile{};         ///< The ICC profile of iCCP, decompressed.
    bool has_srgb = false;
    double gamma = 0; ///< That of gAMA, such as 0.45455.
};

/// Whether that gamma is within a tenth of 1. LZP and CZ files are always sRGB, so such a picture
/// looks dark in them unless it is converted first.
[[nodiscard]] LAZULI_API bool has_linear_gamma(const PngColorChunks& chunks) noexcept;

} // namespace lazuli
