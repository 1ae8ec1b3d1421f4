// LazPaint 7.3 works these in integers, so every shift and every rounding here shows in its pixels.
#include "lzp/blend/color_mix.hpp"

#include "lzp/blend/draw.hpp"

#include <algorithm>

namespace lazuli::blend {
namespace {

/// Stored values, or linear light. The product of two amounts of light needs more than an int.
struct Color {
    std::int64_t r, g, b;

    [[nodiscard]] Color map(const auto& function) const {
        return {function(r), function(g), function(b)};
    }
    [[nodiscard]] std::int64_t min() const { return std::min({r, g, b}); }
    [[nodiscard]] std::int64_t max() const { return std::max({r, g, b}); }
    [[nodiscard]] std::int64_t chroma() const { return max() - min(); }
};

Color stored(Rgba pixel) {
    return {pixel.r, pixel.g, pixel.b};
}

Rgba to_pixel(Color color) {
    return {static_cast<std::uint8_t>(color.r), static_cast<std::uint8_t>(color.g),
            static_cast<std::uint8_t>(color.b), 255};
}

std::int64_t divide_rounding(std::int64_t dividend, std::int64_t divisor) {
    return (dividend + divisor / 2) / divisor;
}

// Hue, saturation and lightness of stored values.

/// Each channel's place between the least and the greatest, from 0 to 255. Grey counts as red.
Color hue(Color color) {
    const auto [r, g, b] = color;
    const std::int64_t chroma = color.chroma();
    if (chroma == 0) {
        return {255, 0, 0};
    }
    // A half is rounded down where the middle channel falls along the colour circle.
    const bool is_falling = (r > b && b > g) || (g > r && r > b) || (b > g && g > r);
    const std::int64_t half = (chroma - (is_falling ? 1 : 0)) / 2;
    return color.map([&](std::int64_t x) { return (255 * (x - color.min()) + half) / chroma; });
}

std::int64_t lightness(Color color) {
    return (color.max() + color.min() + 1) / 2;
}

/// The most chroma that a colour of this lightness can have.
std::int64_t room_at(std::int64_t level) {
    return std::min(2 * level, 511 - 2 * level);
}

std::int64_t saturation(Color color) {
    return color.chroma() == 0 ? 0
                               : divide_rounding(255 * color.chroma(), room_at(lightness(color)));
}

Rgba with_hue_of(Color model, std::int64_t max, std::int64_t chroma) {
    return to_pixel(hue(model).map(
        [&](std::int64_t place) { return max - chroma + divide_rounding(place * chroma, 255); }));
}

/// The hue of one colour, the saturation of another and the lightness of a third.
Rgba from_hsl(Rgba for_hue, Rgba for_saturation, Rgba for_lightness) {
    const std::int64_t level = lightness(stored(for_lightness));
    const std::int64_t chroma =
        divide_rounding(saturation(stored(for_saturation)) * room_at(level), 255);
    return with_hue_of(stored(for_hue), level + chroma / 2, chroma);
}

// Their counterparts in linear light: angle, purity and brightness.

constexpr std::int64_t white = 65'535;
constexpr std::int64_t middle_grey = 32'768;
constexpr std::int64_t circle = 65'536;

Color light(Rgba pixel) {
    const Gamma& gamma = Gamma::tables();
    return {gamma.expand(pixel.r), gamma.expand(pixel.g), gamma.expand(pixel.b)};
}

/// The place on the colour circle, from red over green to blue.
std::int64_t even_angle(Color color) {
    const auto [r, g, b] = color;
    const auto near = [&](std::int64_t primary, std::int64_t lean) {
        return (circle + primary + circle / 6 * lean / color.chroma()) % circle;
    };
    if (color.chroma() == 0) {
        return 0;
    }
    if (r == color.max()) {
        return near(0, g - b);
    }
    return g == color.max() ? near(circle / 3, b - r) : near(2 * circle / 3, r - g);
}

/// LazPaint stretches each sixth of the circle to the size that the eye gives it, and shrinks it
/// again. All that remains of this is the rounding.
std::int64_t angle(Color color) {
    constexpr std::array<std::int64_t, 7> starts{0, 10'923, 21'845, 32'768, 43'691, 54'613, circle};
    constexpr std::array<std::int64_t, 3> stretched_sizes{13'653, 10'923, 8'192};
    const std::int64_t even = even_angle(color);
    const auto sixth =
        static_cast<std::size_t>(std::ranges::upper_bound(starts, even) - starts.begin() - 1);
    const std::int64_t size = starts[sixth + 1] - starts[sixth];
    const std::int64_t stretched = stretched_sizes[sixth % stretched_sizes.size()];
    return starts[sixth] + (even - starts[sixth]) * stretched / size * size / stretched;
}

/// Like saturation, but it fades toward white.
std::int64_t purity(Color color) {
    const std::int64_t sum = color.max() + color.min();
    const std::int64_t full = (color.chroma() << 16) / std::min(sum + 1, 2 * (white + 1) - sum);
    return sum / 2 > middle_grey ? full * (white - sum / 2) / (white - middle_grey) : full;
}

std::int64_t brightness(Color color) {
    return divide_rounding(306 * color.r + 601 * color.g + 117 * color.b, 1'024);
}

Color with_brightness(Color color, std::int64_t wanted) {
    const std::int64_t present = brightness(color);
    if (wanted < present) {
        return color.map([&](std::int64_t x) { return divide_rounding(x * wanted, present); });
    }
    color = color.map([&](std::int64_t x) { return std::min(white, x + wanted - present); });
    // What was clipped is made up by paling toward white.
    const std::int64_t reached = brightness(color);
    if (reached == wanted || reached == white) {
        return color;
    }
    return color.map(
        [&](std::int64_t x) { return x + (wanted - reached) * (white - x) / (white - reached); });
}

/// `color`, made as bright as `model`.
Rgba relight(Color color, Rgba model) {
    return to_pixel(with_brightness(color, brightness(light(model)))
                        .map([&gamma = Gamma::tables()](std::int64_t x) {
                            return gamma.compress(static_cast<int>(x));
                        }));
}

/// The angle of one colour, the purity of another and the brightness of a third.
Rgba from_corrected(Rgba for_angle, Rgba for_purity, Rgba for_brightness) {
    constexpr std::int64_t sixth = 8'192; // Of a smaller circle, on which a sixth is whole.
    const std::int64_t turn = angle(light(for_angle)) * 6 * sixth / circle;
    const std::int64_t max = std::min(white, middle_grey + (purity(light(for_purity)) + 1) / 2);
    const std::int64_t min = 2 * middle_grey - max;
    // A channel rises for one sixth, stays for two, falls for one, and is off for two.
    const auto channel = [&](std::int64_t lead) {
        const std::int64_t place = (turn + lead) % (6 * sixth);
        const auto share = std::clamp<std::int64_t>(std::min(place, 4 * sixth - place), 0, sixth);
        return min + divide_rounding((max - min) * share, sixth);
    };
    return relight(Color{2 * sixth, 0, 4 * sixth}.map(channel), for_brightness);
}

bool is_grey(Rgba pixel) {
    return pixel.r == pixel.g && pixel.g == pixel.b;
}

} // namespace

Rgba linear_multiply_saturation(Rgba under, Rgba over) {
    const int middle =
        (std::min({under.r, under.g, under.b}) + std::max({under.r, under.g, under.b})) / 2;
    return combine(under, over, 255, [&](int u, int o) { return (u - middle) * o / 255 + middle; });
}

Rgba linear_hue(Rgba under, Rgba over) {
    return with_hue_of(stored(over), stored(under).max(), stored(under).chroma());
}

Rgba linear_color(Rgba under, Rgba over) {
    return from_hsl(over, over, under);
}

Rgba linear_lightness(Rgba under, Rgba over) {
    return from_hsl(under, under, over);
}

Rgba linear_saturation(Rgba under, Rgba over) {
    return is_grey(under) ? under : from_hsl(under, over, under);
}

Rgba corrected_hue(Rgba under, Rgba over) {
    return from_corrected(over, under, under);
}

Rgba corrected_color(Rgba under, Rgba over) {
    return relight(light(over), under);
}

Rgba corrected_lightness(Rgba under, Rgba over) {
    return relight(light(under), over);
}

Rgba corrected_saturation(Rgba under, Rgba over) {
    return is_grey(under) ? under : from_corrected(under, over, under);
}

} // namespace lazuli::blend
