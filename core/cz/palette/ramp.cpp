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
    return is_ramp ? std::optional(Ramp(steps.back(), palette)) : std::nullopt;
}

Ramp::Ramp(Rgba color, std::span<const Rgba> palette) : color_(color) {
    for (int alpha = 0; std::uint8_t & entry : entries_) {
        const auto nearest = std::ranges::min_element(
            palette, {}, [&](Rgba step) { return std::abs(step.a - alpha); });
        entry = static_cast<std::uint8_t>(nearest - palette.begin());
        ++alpha;
    }
}

std::uint64_t Ramp::count_other_colors(ConstPixelView pixels, int levels) const {
    std::uint64_t count = 0;
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        for (const Rgba pixel : pixels.row(y)) {
            const Rgba own = with_alpha(color_, pixel.a);
            count += pixel != own && levels_between(pixel, own) > levels ? 1U : 0U;
        }
    }
    return count;
}

} // namespace lazuli::cz
