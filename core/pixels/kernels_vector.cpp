#include "pixels/kernels.hpp"

#include "pixels/vector_begin.hpp"

namespace lazuli {
namespace {
namespace simd {

void interleave(const Planes& planes, Rgba* out, std::size_t count) {
    const auto [r, g, b, a] = planes;
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        const U8 red = load(r + i);
        const U8 green = load(g + i);
        const U8 blue = load(b + i);
        const U8 alpha = load(a + i);
        const U16 rg_low = as<U16>(zip_low(red, green));
        const U16 ba_low = as<U16>(zip_low(blue, alpha));
        const U16 rg_high = as<U16>(zip_high(red, green));
        const U16 ba_high = as<U16>(zip_high(blue, alpha));
        store(out + i, zip_low(rg_low, ba_low));
        store(out + i + 4, zip_high(rg_low, ba_low));
        store(out + i + 8, zip_low(rg_high, ba_high));
        store(out + i + 12, zip_high(rg_high, ba_high));
    }
    Kernels::plain.interleave({r + i, g + i, b + i, a + i}, out + i, count - i);
}

void deinterleave(const Rgba* pixels, const MutablePlanes& planes, std::size_t count) {
    const auto [r, g, b, a] = planes;
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        // Zipping the halves of 64 bytes rotates each byte's 6-bit address by one. Four times
        // brings the two bits of the channel to the top.
        U8 v0 = load(pixels + i);
        U8 v1 = load(pixels + i + 4);
        U8 v2 = load(pixels + i + 8);
        U8 v3 = load(pixels + i + 12);
        for (int turn = 0; turn < 4; ++turn) {
            const U8 first = v0;
            const U8 second = v1;
            v0 = zip_low(first, v2);
            v1 = zip_high(first, v2);
            v2 = zip_low(second, v3);
            v3 = zip_high(second, v3);
        }
        store(r + i, v0);
        store(g + i, v1);
        store(b + i, v2);
        store(a + i, v3);
    }
    Kernels::plain.deinterleave(pixels + i, {r + i, g + i, b + i, a + i}, count - i);
}

void join_rgb(const std::uint8_t* rgb, const std::uint8_t* alpha, Rgba* out, std::size_t count) {
    const U8 triples{0, 1, 2, nil, 3, 4, 5, nil, 6, 7, 8, nil, 9, 10, 11, nil};
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes, rgb += 3 * lanes) {
        const U8 alphas = load(alpha + i);
        store(out + i, pick(load(rgb), triples) | as_alphas(alphas, 0));
        store(out + i + 4, pick(load(rgb + 12), triples) | as_alphas(alphas, 1));
        store(out + i + 8, pick(load(rgb + 24), triples) | as_alphas(alphas, 2));
        // From 4 bytes earlier, so as not to read past the row.
        store(out + i + 12, pick(load(rgb + 32), triples + 4) | as_alphas(alphas, 3));
    }
    Kernels::plain.join_rgb(rgb, alpha + i, out + i, count - i);
}

void split_rgb(const Rgba* pixels, std::uint8_t* rgb, std::uint8_t* alpha, std::size_t count) {
    const U8 apart{0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 3, 7, 11, 15};
    std::size_t i = 0;
    // Each store spills four bytes, which the next two pixels overwrite.
    for (; i + pixel_lanes + 2 <= count; i += pixel_lanes) {
        const U8 four = pick(load(pixels + i), apart);
        store(rgb + 3 * i, four);
        store(alpha + i, as<U32>(four)[3]);
    }
    Kernels::plain.split_rgb(pixels + i, rgb + 3 * i, alpha + i, count - i);
}

void look_up(const std::uint8_t* indices, const Rgba* palette, Rgba* out, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        const U8 block = load(indices + i);
        const bool one_color = all_zero(block ^ broadcast<0>(block));
        const U32 first = U32{} + load<std::uint32_t>(palette + indices[i]);
        for (std::size_t j = i; j < i + lanes; j += pixel_lanes) {
            store(out + j, one_color ? first
                                     : U32{load<std::uint32_t>(palette + indices[j]),
                                           load<std::uint32_t>(palette + indices[j + 1]),
                                           load<std::uint32_t>(palette + indices[j + 2]),
                                           load<std::uint32_t>(palette + indices[j + 3])});
        }
    }
    Kernels::plain.look_up(indices + i, palette, out + i, count - i);
}

void add_rows(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        store(out + i, load(a + i) + load(b + i));
    }
    Kernels::plain.add_rows(a + i, b + i, out + i, count - i);
}

void subtract_rows(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out,
                   std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        store(out + i, load(a + i) - load(b + i));
    }
    Kernels::plain.subtract_rows(a + i, b + i, out + i, count - i);
}

U16 widen_low(U8 bytes) {
    return as<U16>(zip_low(bytes, U8{}));
}

U16 widen_high(U8 bytes) {
    return as<U16>(zip_high(bytes, U8{}));
}

/// Adds the eight 32-bit products to `sums`.
void add_products(U16 values, U16 weight, std::uint32_t* sums) {
    const U16 low = values * weight;
    const U16 high = multiply_high(values, weight);
    store(sums, load<U32>(sums) + as<U32>(zip_low(low, high)));
    store(sums + 4, load<U32>(sums + 4) + as<U32>(zip_high(low, high)));
}

void accumulate(const Rgba* pixels, std::uint16_t weight, std::uint32_t* sums, std::size_t count) {
    const U16 weights = U16{} + weight;
    std::size_t i = 0;
    for (; i + pixel_lanes <= count; i += pixel_lanes) {
        const U32 four = load<U32>(pixels + i);
        const U8 color = as<U8>(four | alpha_bits);
        const U8 alpha = alpha_everywhere(four);
        add_products(widen_low(color) * widen_low(alpha), weights, sums + 4 * i);
        add_products(widen_high(color) * widen_high(alpha), weights, sums + 4 * i + 8);
    }
    Kernels::plain.accumulate(pixels + i, weight, sums + 4 * i, count - i);
}

} // namespace simd
} // namespace

const Kernels Kernels::LAZULI_SET{.interleave = simd::interleave,
                                  .deinterleave = simd::deinterleave,
                                  .join_rgb = simd::join_rgb,
                                  .split_rgb = simd::split_rgb,
                                  .look_up = simd::look_up,
                                  .add_rows = simd::add_rows,
                                  .subtract_rows = simd::subtract_rows,
                                  .accumulate = simd::accumulate};

} // namespace lazuli

LAZULI_VECTOR_END
