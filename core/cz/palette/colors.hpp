// What of a colour shows.
#pragma once

#include <lazuli/image.hpp>

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace lazuli::cz {

/// Colours that are further apart than this, by levels_between(), look different.
constexpr int invisible_levels = 12;

inline std::uint32_t key_of(Rgba color) {
    return std::bit_cast<std::uint32_t>(color);
}

inline bool is_transparent(Rgba color) {
    return color.a == 0;
}

/// The largest difference in a channel, on black or on white. It is 0 only if they look the same.
inline int levels_between(Rgba one, Rgba other) {
    const int in_alpha = 255 * (one.a - other.a);
    int most = std::abs(in_alpha);
    for (const auto channel : {&Rgba::r, &Rgba::g, &Rgba::b}) {
        const int on_black = one.*channel * one.a - other.*channel * other.a;
        most = std::max({most, std::abs(on_black), std::abs(on_black - in_alpha)});
    }
    return (most + 254) / 255;
}

} // namespace lazuli::cz
