// LazPaint works these in fixed point with tables of its own. Real numbers come within two levels
// of it, for all but the pixels nearest to white.
#include "lzp/blend/color_mix.hpp"

#include "lzp/blend/draw.hpp"

#include <algorithm>

namespace lazuli::blend {
namespace {

struct Color {
    double r, g, b;

    [[nodiscard]] Color map(const auto& function) const {
        return {function(r), function(g), function(b)};
    }
    [[nodiscard]] double min() const { return std::min({r, g, b}); }
    [[nodiscard]] double max() const { return std::max({r, g, b}); }
    [[nodiscard]] double chroma() const { return max() - min(); }

    /// Each channel's place between the least and the greatest. Grey counts as red.
    [[nodiscard]] Color hue() const {
        if (chroma() == 0) {
            return {1, 0, 0};
        }
        return map([low = min(), range = chroma()](double x) { return (x - low) / range; });
    }
};

constexpr double white = 65'535;

int nearest(double value, double highest) {
    return static_cast<int>(2 * std::clamp(value, 0.0, highest) + 1) / 2;
}

Rgba to_pixel(Color color, const auto& to_channel) {
    return {static_cast<std::uint8_t>(to_channel(color.r)),
            static_cast<std::uint8_t>(to_channel(color.g)),
            static_cast<std::uint8_t>(to_channel(color.b)), 255};
}

Color stored(Rgba pixel) {
    return {static_cast<double>(pixel.r), static_cast<double>(pixel.g),
            static_cast<double>(pixel.b)};
}

Rgba from_hue(Color hue, double max, double chroma) {
    return to_pixel(hue, [&](double share) { return nearest(max - chroma * (1 - share), 255); });
}

int hsl_lightness(Color color) {
    return static_cast<int>(color.max() + color.min() + 1) / 2;
}

/// The most chroma that a colour of this lightness can have.
int chroma_span(int lightness) {
    return std::min(2 * lightness, 511 - 2 * lightness);
}

double hsl_saturation(Color color) {
    return color.chroma() == 0 ? 0 : color.chroma() / chroma_span(hsl_lightness(color));
}

/// The hue of one colour, the saturation of another and the lightness of a third.
Rgba from_hsl(Rgba for_hue, Rgba for_saturation, Rgba for_lightness) {
    const int lightness = hsl_lightness(stored(for_lightness));
    const int chroma =
        nearest(hsl_saturation(stored(for_saturation)) * chroma_span(lightness), 255);
    const int max = lightness + chroma / 2;
    return from_hue(stored(for_hue).hue(), max, chroma);
}

Color light(Rgba pixel) {
    return stored(pixel).map([&gamma = Gamma::tables()](double channel) {
        return static_cast<double>(gamma.expand(static_cast<int>(channel)));
    });
}

double brightness(Color color) {
    return (306 * color.r + 601 * color.g + 117 * color.b) / 1024;
}

/// `color`, made as bright as `model`.
Rgba relight(Color color, Rgba model) {
    const double wanted = brightness(light(model));
    const double present = brightness(color);
    if (wanted < present) {
        color = color.map([&](double x) { return x * wanted / present; });
    } else {
        color = color.map([&](double x) { return std::min(white, x + wanted - present); });
        // What was clipped is made up by paling toward white.
        if (const double reached = brightness(color); reached < wanted) {
            const double share = (wanted - reached) / (white - reached);
            color = color.map([&](double x) { return x + (white - x) * share; });
        }
    }
    return to_pixel(
        color, [&gamma = Gamma::tables()](double x) { return gamma.compress(nearest(x, white)); });
}

Rgba from_corrected(Rgba for_hue, Rgba for_saturation, Rgba for_brightness) {
    const Color source = light(for_saturation);
    const double saturation =
        source.chroma() == 0 ? 0 : source.chroma() / std::min(source.max() + source.min(), white);
    const auto around_grey = [&](double share) {
        return white * (0.5 + (share - 0.5) * saturation);
    };
    return relight(light(for_hue).hue().map(around_grey), for_brightness);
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
    return from_hue(stored(over).hue(), stored(under).max(), stored(under).chroma());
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
