#include "cz/palette/ramp.hpp"

#include "cz/palette/colors.hpp"

#include <algorithm>
#include <bitset>

namespace lazuli::cz {
namespace {

/// With fewer, it is a plain picture that happens to have one colour, and its padding is free.
constexpr std::size_t fewest_steps_before_padding = 16;
constexpr std::size_t fewest_alphas = 3;

Rgba with_alpha(Rgba color, std::uint8_t alpha) {
    return {color.r, color.g, color.b, alpha};
}

} // namespace

std::optional<Ramp> Ramp::of(std::span<const Rgba> palette) {
    std::span<const Rgba> steps = palette;
    while (!steps.empty() && is_transparent(steps.back())) {
        steps = steps.first(steps.size() - 1);
    }
    std::bitset<256> alphas;
    for (const Rgba step : steps) {
        if (!is_transparent(step) && step != with_alpha(steps.back(), step.a)) {
            return std::nullopt;
        }
        alphas.set(step.a);
    }
    const bool is_ramp = steps.size() >= std::min(fewest_steps_before_padding, palette.size()) &&
                         alphas.count() >= fewest_alphas &&
                         std::ranges::is_sorted(steps, {}, &Rgba::a);
    return is_ramp ? std::optional(Ramp(steps)) : std::nullopt;
}

bool Ramp::covers(Rgba color) const {
    if (is_transparent(color)) {
        return is_transparent(steps_.front());
    }
    // An editor that premultiplies leaves faint pixels a little off their colour.
    return levels_between(color, with_alpha(steps_.back(), color.a)) <= 1;
}

std::uint8_t Ramp::entry_for(std::uint8_t alpha) const {
    const auto nearest =
        std::ranges::min_element(steps_, {}, [&](Rgba step) { return std::abs(step.a - alpha); });
    return static_cast<std::uint8_t>(nearest - steps_.begin());
}

} // namespace lazuli::cz
