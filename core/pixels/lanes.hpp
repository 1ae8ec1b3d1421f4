// Sixteen-byte vectors, in the compiler's own notation. Only the operations that it has no
// notation for are spelled per processor. vector_begin.hpp includes this.
#pragma once

namespace lazuli {
namespace { // NOLINT(*-namespaces, cert-dcl59-cpp): each instruction set needs its own copy

using U8 = std::uint8_t __attribute__((vector_size(16)));
using U16 = std::uint16_t __attribute__((vector_size(16)));
using U32 = std::uint32_t __attribute__((vector_size(16)));

inline constexpr std::size_t lanes = sizeof(U8);
inline constexpr std::size_t pixel_lanes = sizeof(U8) / sizeof(Rgba);

/// In a pattern for pick(), yields 0.
inline constexpr std::uint8_t nil = 0x80;

template <typename Vector = U8>
inline Vector load(const void* from) {
    Vector vector;
    std::memcpy(&vector, from, sizeof vector);
    return vector;
}

template <typename Vector>
inline void store(void* to, Vector vector) {
    std::memcpy(to, &vector, sizeof vector);
}

template <typename To, typename From>
inline To as(From vector) {
    return reinterpret_cast<To>(vector);
}

#if defined(__x86_64__)

/// Lane i of the result is `from[pattern[i]]`.
inline U8 pick(U8 from, U8 pattern) {
    return as<U8>(_mm_shuffle_epi8(as<__m128i>(from), as<__m128i>(pattern)));
}

inline bool all_zero(U8 vector) {
    return _mm_testz_si128(as<__m128i>(vector), as<__m128i>(vector)) != 0;
}

/// Bit i is the top bit of lane i.
inline std::uint32_t top_bits(U8 vector) {
    return static_cast<std::uint32_t>(_mm_movemask_epi8(as<__m128i>(vector)));
}

/// The upper halves of the 32-bit products.
inline U16 multiply_high(U16 a, U16 b) {
    return as<U16>(_mm_mulhi_epu16(as<__m128i>(a), as<__m128i>(b)));
}

#else

inline U8 pick(U8 from, U8 pattern) {
    return vqtbl1q_u8(from, pattern);
}

inline bool all_zero(U8 vector) {
    return vmaxvq_u32(as<U32>(vector)) == 0;
}

inline std::uint32_t top_bits(U8 vector) {
    const U8 bits = (vector >> 7) << U8{0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7};
    return vaddv_u8(vget_low_u8(bits)) | std::uint32_t{vaddv_u8(vget_high_u8(bits))} << 8;
}

inline U16 multiply_high(U16 a, U16 b) {
    return vuzp2q_u16(as<U16>(vmull_u16(vget_low_u16(a), vget_low_u16(b))),
                      as<U16>(vmull_high_u16(a, b)));
}

#endif

/// a0, b0, a1, b1 and so on, from the lower or the upper halves.
inline U8 zip_low(U8 a, U8 b) {
    return __builtin_shufflevector(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

inline U8 zip_high(U8 a, U8 b) {
    return __builtin_shufflevector(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15,
                                   31);
}

inline U16 zip_low(U16 a, U16 b) {
    return __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

inline U16 zip_high(U16 a, U16 b) {
    return __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

template <std::uint8_t Lane>
inline U8 broadcast(U8 vector) {
    return pick(vector, U8{} + Lane);
}

/// Moves every lane up by `By`, and zeros in.
template <int By>
inline U8 shift_up(U8 vector) {
    constexpr int n = 16 - By;
    return __builtin_shufflevector(U8{}, vector, n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7,
                                   n + 8, n + 9, n + 10, n + 11, n + 12, n + 13, n + 14, n + 15);
}

/// Lane i becomes the sum of lanes 0 to i.
inline U8 running_sum(U8 vector) {
    vector += shift_up<1>(vector);
    vector += shift_up<2>(vector);
    vector += shift_up<4>(vector);
    return vector + shift_up<8>(vector);
}

inline constexpr std::uint32_t alpha_bits = 0xFF000000;

/// Each pixel's alpha in all four of its lanes.
inline U8 alpha_everywhere(U32 pixels) {
    return pick(as<U8>(pixels), U8{3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15});
}

/// Puts lanes 4 * `quarter` to 4 * `quarter` + 3 where four pixels have their alpha.
inline U8 as_alphas(U8 alpha, std::uint8_t quarter) {
    const U8 pattern{nil, nil, nil, 0, nil, nil, nil, 1, nil, nil, nil, 2, nil, nil, nil, 3};
    return pick(alpha, pattern + static_cast<std::uint8_t>(4 * quarter));
}

} // namespace
} // namespace lazuli
