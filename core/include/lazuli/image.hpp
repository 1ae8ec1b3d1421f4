#pragma once

#include <lazuli/api.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

namespace lazuli {

/// Bytes that the caller holds.
using Bytes = std::span<const std::uint8_t>;

/// A pixel with straight (not premultiplied) alpha.
struct Rgba {
    std::uint8_t r, g, b, a;

    bool operator==(const Rgba&) const = default;
};

struct Size {
    std::uint32_t width = 0;
    std::uint32_t height = 0;

    [[nodiscard]] constexpr std::uint64_t area() const { return std::uint64_t{width} * height; }
    bool operator==(const Size&) const = default;
};

struct Point {
    std::int32_t x = 0;
    std::int32_t y = 0;

    bool operator==(const Point&) const = default;
};

/// Rows of pixels in someone else's memory, top row first.
template <typename Pixel>
struct View {
    Pixel* pixels = nullptr;
    Size size;
    std::size_t stride = size.width * sizeof(Pixel); ///< Bytes from one row to the next.

    [[nodiscard]] std::span<Pixel> row(std::uint32_t y) const {
        using Byte = std::conditional_t<std::is_const_v<Pixel>, const std::uint8_t, std::uint8_t>;
        return {reinterpret_cast<Pixel*>(reinterpret_cast<Byte*>(pixels) + y * stride), size.width};
    }

    /// Beyond its edges, a picture counts as transparent.
    [[nodiscard]] Rgba at_or_transparent(std::uint32_t x, std::uint32_t y) const {
        return x < size.width && y < size.height ? row(y)[x] : Rgba{};
    }

    operator View<const Pixel>() const requires(!std::is_const_v<Pixel>) {
        return {pixels, size, stride};
    }
};

using PixelView = View<Rgba>;
using ConstPixelView = View<const Rgba>;

/// Pixels in memory of their own, with no gap between rows.
class LAZULI_API Image {
public:
    Image() = default;
    /// A transparent image.
    explicit Image(Size size);

    [[nodiscard]] Size size() const { return size_; }
    [[nodiscard]] std::span<Rgba> pixels() { return pixels_; }
    [[nodiscard]] std::span<const Rgba> pixels() const { return pixels_; }
    [[nodiscard]] PixelView view() { return {pixels_.data(), size_}; }
    [[nodiscard]] ConstPixelView view() const { return {pixels_.data(), size_}; }

    bool operator==(const Image&) const = default;

private:
    Size size_;
    std::vector<Rgba> pixels_;
};

} // namespace lazuli
