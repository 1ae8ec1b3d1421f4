// The RLE encoder's kernel. Part of vector.cpp.
#pragma once

namespace lazuli {
namespace { // NOLINT(*-namespaces, cert-dcl59-cpp)

inline void pack_steps(std::uint8_t start, const std::uint8_t* values, std::uint8_t* out,
                       std::size_t count) {
    const U8 places{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const auto nibble_pairs = [&](U8 steps, U8 at) {
        const U8 used = as<U8>(at < static_cast<std::uint8_t>(count));
        const U16 nibbles = as<U16>((steps + lzp::rle::nibble_bias) & 15 & used);
        return as<U8>(nibbles << 4 | nibbles >> 8);
    };
    const U8 first = load(values);
    const U8 low = nibble_pairs(first - (shift_up<1>(first) | U8{start}), places);
    const U8 high = nibble_pairs(load(values + lanes) - load(values + lanes - 1), places + 16);
    store(out, __builtin_shufflevector(low, high, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26,
                                       28, 30));
}

} // namespace
} // namespace lazuli
