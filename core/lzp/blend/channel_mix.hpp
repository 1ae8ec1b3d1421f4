// The operations that treat each colour channel alone. `u` is under and `o` over, both 0..255.
// The rounding is LazPaint's, to the bit, and only the low 8 bits of a result count.
#pragma once

#include "lzp/blend/draw.hpp"

#include <algorithm>
#include <cmath>

namespace lazuli::blend {

constexpr int full_light = 65'535;

constexpr int lighten(int u, int o) {
    return std::max(u, o);
}

constexpr int darken(int u, int o) {
    return std::min(u, o);
}

constexpr int screen(int u, int o) {
    return 255 - ((255 - u) * (255 - o) >> 8);
}

constexpr int multiply(int u, int o) {
    return u * wide(o) >> 8;
}

constexpr int color_dodge(int u, int o) {
    return o == 255 ? 255 : std::min(255, (u << 8) / (255 - o));
}

constexpr int color_burn(int u, int o) {
    return o == 0 ? 0 : std::max(0, 255 - ((255 - u) << 8) / o);
}

constexpr int divide(int u, int o) {
    return o == 0 ? 255 : std::min(255, ((u << 8) + wide(o) / 2) / wide(o));
}

constexpr int reflect(int u, int o) {
    return o == 255 ? 255 : std::min(255, u * u / (255 - o));
}

constexpr int glow(int u, int o) {
    return reflect(o, u); // NOLINT(readability-suspicious-call-argument)
}

constexpr int soft_light(int u, int o) {
    return (((255 - u) * o >> 7) + u) * u / 255;
}

constexpr int multiply_or_screen(bool darker, int u, int o) {
    return darker ? u * o >> 7 : 255 - ((255 - u) * (255 - o) >> 7);
}

constexpr int hard_light(int u, int o) {
    return multiply_or_screen(o <= 128, u, o);
}

constexpr int overlay(int u, int o) {
    return multiply_or_screen(u < 128, u, o);
}

inline int svg_soft_light(int u, int o) {
    if (o <= 128) {
        return u - (((256 - 2 * o) * u >> 8) * (255 - u) >> 8);
    }
    if (u <= 64) {
        return u + ((2 * o - 256) * (u * 7 - (4 * u * (4 * u + 256) * (256 - u) >> 16)) >> 8);
    }
    const auto root = static_cast<int>(std::lround(std::sqrt(u * 255.0)));
    return u + ((2 * o - 255) * (root - u) >> 8);
}

constexpr int exclusive_or(int u, int o) {
    return u ^ o;
}

// These come in pairs: on stored values, where `Full` is 255, and on light, where it is full_light.

template <int Full>
constexpr int add(int u, int o) {
    return std::min(Full, u + o);
}

constexpr int subtract(int u, int o) {
    return std::max(0, u - o);
}

template <int Full>
constexpr int subtract_inverse(int u, int o) {
    return subtract(u, Full - o);
}

constexpr int difference(int u, int o) {
    return u > o ? u - o : o - u;
}

template <int Full>
constexpr int negation(int u, int o) {
    return u + o <= Full ? u + o : 2 * Full + 1 - (u + o);
}

/// 2 * u * o, where `Full` stands for 1.
template <int Full>
constexpr int doubled_product(int u, int o) {
    return static_cast<int>(static_cast<unsigned>(u) * static_cast<unsigned>(o) / (Full / 2 + 1));
}

template <int Full>
constexpr int exclusion(int u, int o) {
    return u + o - doubled_product<Full>(u, o);
}

/// On light only.
constexpr int dark_overlay(int u, int o) {
    return u <= full_light / 2
               ? doubled_product<full_light>(u, o)
               : full_light - doubled_product<full_light>(full_light - u, full_light - o);
}

} // namespace lazuli::blend
