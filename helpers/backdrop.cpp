#include "helpers/backdrop.hpp"

#include <bit>

namespace lazuli {
namespace {

bool covers(const lzp::Layer& layer, Size canvas) {
    const Size size = layer.picture.size();
    return layer.offset.x <= 0 && layer.offset.y <= 0 &&
           std::int64_t{layer.offset.x} + size.width >= canvas.width &&
           std::int64_t{layer.offset.y} + size.height >= canvas.height;
}

} // namespace

bool Coverage::add(ConstPixelView pixels) {
    // On whole words, so that the compiler uses vectors.
    constexpr int alpha_shift = std::endian::native == std::endian::little ? 24 : 0;
    std::uint32_t bits = 0;
    std::uint32_t paint = 0;
    std::uint32_t holes = 0;
    std::uint32_t translucent = 0;
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        for (const Rgba& pixel : pixels.row(y)) {
            const auto word = std::bit_cast<std::uint32_t>(pixel);
            const std::uint32_t alpha = word >> alpha_shift & 255;
            bits |= word;
            paint |= alpha;
            holes |= alpha == 0 ? 1U : 0U;
            translucent |= alpha - 1 < 254 ? 1U : 0U;
        }
    }
    has_paint |= paint != 0;
    has_holes |= holes != 0;
    is_translucent |= translucent != 0;
    return bits != 0;
}

bool Backdrop::draw(std::size_t index, Coverage coverage) {
    const lzp::Layer& layer = stack_.layers[index];
    if (!lzp::is_drawn(layer, stack_.canvas)) {
        return true;
    }
    const lzp::Blend blend = lzp::blend_in_effect(stack_, index);
    const bool is_mask = blend == lzp::Blend::Mask;
    const bool is_translucent = coverage.is_translucent || layer.opacity < 255;
    // Programs show their lowest layer as a normal one. So does LazPaint, unless it is a mask.
    const bool is_the_same =
        !coverage.has_paint ||
        (is_blank_ ? !is_mask : is_close_(blend, {is_translucent, is_translucent_}));

    const bool fills_the_canvas =
        !is_translucent && !coverage.has_holes && covers(layer, stack_.canvas);
    is_blank_ = false;
    is_covered_ = !is_mask && (is_covered_ || fills_the_canvas);
    is_translucent_ = !is_covered_ && (is_translucent_ || is_translucent || is_mask);
    return is_the_same;
}

} // namespace lazuli
