// Kernels that do arithmetic on pixels, four at a time. Part of vector.cpp.
#pragma once

namespace lazuli {
namespace { // NOLINT(*-namespaces, cert-dcl59-cpp)

inline constexpr std::uint32_t alpha_bits = 0xFF000000;

inline U16 widen_low(U8 bytes) {
    return as<U16>(zip_low(bytes, U8{}));
}

inline U16 widen_high(U8 bytes) {
    return as<U16>(zip_high(bytes, U8{}));
}

/// Each pixel's alpha in all four of its lanes.
inline U8 alpha_everywhere(U32 pixels) {
    return pick(as<U8>(pixels), U8{3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15});
}

/// The linear draw_pixel() on opaque pixels. Its formula holds for alpha 0 and 255 as well.
inline U32 draw_on_opaque(U32 under, U32 over) {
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
inline void draw(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity) {
    const auto draw_plainly = Linear ? plain_kernels.draw_linear : plain_kernels.draw_gamma;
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

/// Adds the eight 32-bit products to `sums`.
inline void add_products(U16 values, U16 weight, std::uint32_t* sums) {
    const U16 low = values * weight;
    const U16 high = multiply_high(values, weight);
    store(sums, load<U32>(sums) + as<U32>(zip_low(low, high)));
    store(sums + 4, load<U32>(sums + 4) + as<U32>(zip_high(low, high)));
}

inline void accumulate(const Rgba* pixels, std::uint16_t weight, std::uint32_t* sums,
                       std::size_t count) {
    const U16 weights = U16{} + weight;
    std::size_t i = 0;
    for (; i + pixel_lanes <= count; i += pixel_lanes) {
        const U32 four = load<U32>(pixels + i);
        const U8 color = as<U8>(four | alpha_bits);
        const U8 alpha = alpha_everywhere(four);
        add_products(widen_low(color) * widen_low(alpha), weights, sums + 4 * i);
        add_products(widen_high(color) * widen_high(alpha), weights, sums + 4 * i + 8);
    }
    plain_kernels.accumulate(pixels + i, weight, sums + 4 * i, count - i);
}

} // namespace
} // namespace lazuli
