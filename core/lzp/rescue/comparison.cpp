#include "lzp/rescue/comparison.hpp"

#include "ground/block.hpp"

#include <algorithm>
#include <cstring>

namespace lazuli::lzp {
namespace {

/// Old versions of LazPaint rounded differently, by up to 8 levels in real files.
constexpr int rounding = 16;

/// Next to black and white, saturation is a quotient of tiny numbers. There, the flat picture of a
/// sound file can be 64 levels off if LazPaint 7.2 has saved it, and 83 if Lazuli 0.5 has.
constexpr int rounding_of_saturation = 96;

bool divides_by_saturation(const Layer& layer) {
    return layer.visible &&
           (layer.blend == Blend::CorrectedSaturation ||
            (layer.blend >= Blend::LinearColor && layer.blend <= Blend::LinearSaturation));
}

/// In levels, times 255.
int visible_difference(Rgba x, Rgba y) {
    return std::max({std::abs(x.r * x.a - y.r * y.a), std::abs(x.g * x.a - y.g * y.a),
                     std::abs(x.b * x.a - y.b * y.a), std::abs(x.a - y.a) * 255});
}

} // namespace

bool shows_the_same(const Stack& stack, const Picture& flat) {
    const Scratch<Rgba> pixels(stack.canvas.area());
    const PixelView fresh{pixels.data(), stack.canvas};
    composite(stack).decode_into(fresh);

    int largest = 0;
    std::uint64_t different = 0;
    flat.decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            const std::span<const Rgba> stored = band.row(y);
            const Rgba* const expected = fresh.row(first_row + y).data();
            if (std::memcmp(stored.data(), expected, stored.size_bytes()) == 0) {
                continue;
            }
            for (std::size_t x = 0; x < stored.size(); ++x) {
                const int difference = visible_difference(stored[x], expected[x]);
                largest = std::max(largest, difference);
                different += difference > rounding * 255 ? 1 : 0;
            }
        }
    });
    return different == 0 ||
           (std::ranges::any_of(stack.layers, divides_by_saturation) &&
            largest <= rounding_of_saturation * 255 && different <= stack.canvas.area() / 2);
}

} // namespace lazuli::lzp
