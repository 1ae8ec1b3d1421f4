// One pixel drawn over another, with LazPaint's rounding.
#pragma once

#include "lzp/blend/gamma.hpp"

#include <lazuli/image.hpp>

namespace lazuli::blend {

/// 0..255 stretched to 0..256, so that a shift can stand in for a division.
constexpr int wide(int value) {
    return value + (value >> 7);
}

constexpr int scale(int alpha, int opacity) {
    return alpha * (opacity + 1) >> 8;
}

/// The pixel with `channel(under.x, over.x)` for each colour channel x.
constexpr Rgba combine(Rgba under, Rgba over, int alpha, const auto& channel) {
    return {static_cast<std::uint8_t>(channel(under.r, over.r)),
            static_cast<std::uint8_t>(channel(under.g, over.g)),
            static_cast<std::uint8_t>(channel(under.b, over.b)), static_cast<std::uint8_t>(alpha)};
}

/// Blends stored values as they are.
struct LinearSpace {
    [[nodiscard]] static int expand(int channel) { return channel; }
    [[nodiscard]] static int compress(int light) { return light; }
};

/// `Space` is Gamma or LinearSpace.
template <typename Space>
Rgba draw_pixel(const Space& space, Rgba under, Rgba over, int opacity) {
    const int alpha = scale(over.a, opacity);
    if (alpha == 0) {
        return under;
    }
    if (alpha == 255 || under.a == 0) {
        return {over.r, over.g, over.b, static_cast<std::uint8_t>(alpha)};
    }
    if (under.a == 255) {
        // The linear weights add up to 257, which makes up for the shift's rounding down.
        const int under_weight = 256 - wide(alpha);
        const int over_weight = wide(alpha) + (std::is_same_v<Space, LinearSpace> ? 1 : 0);
        return combine(under, over, 255, [&](int u, int o) {
            return space.compress(
                (space.expand(u) * under_weight + space.expand(o) * over_weight) >> 8);
        });
    }
    const auto under_weight = static_cast<unsigned>(under.a * (255 - alpha));
    const auto over_weight = static_cast<unsigned>(alpha * 255);
    const unsigned total = under_weight + over_weight;
    return combine(under, over, static_cast<int>((total + (total >> 7)) >> 8), [&](int u, int o) {
        const unsigned sum = static_cast<unsigned>(space.expand(u)) * under_weight +
                             static_cast<unsigned>(space.expand(o)) * over_weight;
        return space.compress(static_cast<int>((sum + total / 2) / total));
    });
}

} // namespace lazuli::blend
