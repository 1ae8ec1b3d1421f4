#include "lzp/blend/kernels.hpp"

#include "pixels/vector_begin.hpp"

namespace lazuli::blend {
namespace {
namespace simd {

/// The linear draw_pixel() on opaque pixels. Its formula holds for alpha 0 and 255 as well.
U32 draw_on_opaque(U32 under, U32 over) {
    const auto mix = [](U16 u, U16 o, U16 alpha) {
        const U16 weight = alpha + (alpha >> 7);
        return u * (256 - weight) + o * (weight + 1);
    };
    // Even and odd bytes are worked apart, which spares unpacking them.
    const U16 u = as<U16>(under);
    const U16 o = as<U16>(over);
    const U16 alpha = as<U16>(alpha_everywhere(over)) >> 8;
    const U16 even = mix(u & 0xFF, o & 0xFF, alpha) >> 8;
    const U16 odd = mix(u >> 8, o >> 8, alpha) & 0xFF00;
    return as<U32>(even | odd) | alpha_bits;
}

template <bool Linear>
void draw(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity) {
    const auto draw_plainly = Linear ? Kernels::plain.draw_linear : Kernels::plain.draw_gamma;
    const U16 factor = U16{} + static_cast<std::uint16_t>(opacity + 1);
    std::size_t i = 0;
    for (; i + pixel_lanes <= count; i += pixel_lanes) {
        const U32 stored = load<U32>(over + i);
        const U32 alpha = as<U32>((as<U16>(stored) >> 8) * factor) & alpha_bits;
        if (all_zero(as<U8>(alpha))) {
            continue;
        }
        const U32 top = (stored & ~alpha_bits) | alpha;
        const U32 bottom = load<U32>(under + i);
        const U32 hidden = as<U32>(alpha == 0);
        const U32 replaces = as<U32>(alpha == alpha_bits) | as<U32>((bottom & alpha_bits) == 0);
        if (all_zero(as<U8>(~(hidden | replaces)))) {
            store(under + i, (bottom & hidden) | (top & ~hidden));
        } else if (Linear && all_zero(as<U8>(~bottom & alpha_bits))) {
            store(under + i, draw_on_opaque(bottom, top));
        } else {
            draw_plainly(under + i, over + i, pixel_lanes, opacity);
        }
    }
    draw_plainly(under + i, over + i, count - i, opacity);
}

} // namespace simd
} // namespace

const Kernels Kernels::LAZULI_SET{.draw_linear = simd::draw<true>, .draw_gamma = simd::draw<false>};

} // namespace lazuli::blend

LAZULI_VECTOR_END
