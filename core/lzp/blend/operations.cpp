#include "lzp/blend/operations.hpp"

#include "ground/errors.hpp"
#include "ground/text.hpp"
#include "lzp/blend/channel_mix.hpp"
#include "lzp/blend/color_mix.hpp"

namespace lazuli::blend {
namespace {

using ChannelMix = int (*)(int, int);
using ColorMix = Rgba (*)(Rgba, Rgba);

template <ChannelMix Mix>
Rgba on_stored(Rgba under, Rgba over) {
    return combine(under, over, 255, Mix);
}

template <ChannelMix Mix>
Rgba on_light(Rgba under, Rgba over) {
    return combine(under, over, 255, [&gamma = Gamma::tables()](int u, int o) {
        return gamma.compress(Mix(gamma.expand(u), gamma.expand(o)));
    });
}

/// Over a translucent pixel, the mix fades into the layer's own colour.
template <ColorMix Mix>
Rgba faded(Rgba under, Rgba over) {
    const Rgba mixed = Mix(under, over);
    return under.a == 255 ? mixed : combine(mixed, over, 255, [&](int m, int o) {
        return (m * under.a + o * (255 - under.a)) >> 8;
    });
}

/// The additions instead dim the translucent pixel first.
template <ColorMix Mix>
Rgba dimmed(Rgba under, Rgba over) {
    const auto dim = [&](int u, int /*o*/) { return u * under.a >> 8; };
    return Mix(under.a == 255 ? under : combine(under, over, 255, dim), over);
}

template <ColorMix Mix>
void mix_row(const Rgba* under, const Rgba* over, Rgba* mixed, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        const Rgba color = under[i].a == 0 || over[i].a == 0 ? over[i] : Mix(under[i], over[i]);
        mixed[i] = {color.r, color.g, color.b, over[i].a};
    }
}

template <ColorMix Mix>
constexpr MixRow by_color = mix_row<faded<Mix>>;
template <ChannelMix Mix>
constexpr MixRow by_stored = by_color<on_stored<Mix>>;
template <ChannelMix Mix>
constexpr MixRow by_light = by_color<on_light<Mix>>;

/// A glow whose dark parts are transparent.
void nice_glow_row(const Rgba* under, const Rgba* over, Rgba* mixed, std::size_t count) {
    by_stored<glow>(under, over, mixed, count);
    const Gamma& gamma = Gamma::tables();
    for (std::size_t i = 0; i < count; ++i) {
        const int intensity = gamma.expand(std::max({over[i].r, over[i].g, over[i].b})) >> 8;
        mixed[i].a = static_cast<std::uint8_t>(scale(intensity, over[i].a));
    }
}

struct Operation {
    std::string_view name;
    MixRow mix;
};

/// In the order of lzp::Blend.
constexpr std::array<Operation, 40> operations{{
    {"LinearBlend", nullptr},
    {"Transparent", nullptr},
    {"Lighten", by_stored<lighten>},
    {"Screen", by_stored<screen>},
    {"Additive", mix_row<dimmed<on_light<add<full_light>>>>},
    {"LinearAdd", mix_row<dimmed<on_stored<add<255>>>>},
    {"ColorDodge", by_stored<color_dodge>},
    {"Divide", by_stored<divide>},
    {"NiceGlow", nice_glow_row},
    {"SoftLight", by_stored<soft_light>},
    {"HardLight", by_stored<hard_light>},
    {"Glow", by_stored<glow>},
    {"Reflect", by_stored<reflect>},
    {"Overlay", by_stored<overlay>},
    {"DarkOverlay", by_light<dark_overlay>},
    {"Darken", by_stored<darken>},
    {"Multiply", by_stored<multiply>},
    {"ColorBurn", by_stored<color_burn>},
    {"Difference", by_light<difference>},
    {"LinearDifference", by_stored<difference>},
    {"Exclusion", by_light<exclusion<full_light>>},
    {"LinearExclusion", by_stored<exclusion<255>>},
    {"Subtract", by_light<subtract>},
    {"LinearSubtract", by_stored<subtract>},
    {"SubtractInverse", by_light<subtract_inverse<full_light>>},
    {"LinearSubtractInverse", by_stored<subtract_inverse<255>>},
    {"Negation", by_light<negation<full_light>>},
    {"LinearNegation", by_stored<negation<255>>},
    {"Xor", by_stored<exclusive_or>},
    {"SvgSoftLight", by_stored<svg_soft_light>},
    {"Mask", nullptr},
    {"LinearMultiplySaturation", by_color<linear_multiply_saturation>},
    {"LinearHue", by_color<linear_hue>},
    {"LinearColor", by_color<linear_color>},
    {"LinearLightness", by_color<linear_lightness>},
    {"LinearSaturation", by_color<linear_saturation>},
    {"CorrectedHue", by_color<corrected_hue>},
    {"CorrectedColor", by_color<corrected_color>},
    {"CorrectedLightness", by_color<corrected_lightness>},
    {"CorrectedSaturation", by_color<corrected_saturation>},
}};

} // namespace

MixRow mix_row_for(lzp::Blend blend) {
    const auto number = static_cast<std::size_t>(blend);
    return number < operations.size() ? operations[number].mix : nullptr;
}

} // namespace lazuli::blend

namespace lazuli::lzp {

std::string to_string(Blend blend) {
    return guarded([&] {
        const auto number = static_cast<std::size_t>(blend);
        return number < blend::operations.size() ? std::string(blend::operations[number].name)
                                                 : std::to_string(number);
    });
}

std::optional<Blend> parse_blend(std::string_view text) noexcept {
    for (std::uint32_t number = 0; number < blend::operations.size(); ++number) {
        if (equal_ignoring_case(text, blend::operations[number].name)) {
            return Blend{number};
        }
    }
    const auto number = parse_number<std::uint32_t>(text);
    return number ? std::optional(Blend{*number}) : std::nullopt;
}

} // namespace lazuli::lzp
