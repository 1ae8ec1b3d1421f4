// k-means, in which some of the centres cannot move.
#include "cz/palette/quantizer.hpp"

#include <algorithm>
#include <cmath>

namespace lazuli::cz {
namespace {

/// The square root of 3/4: what the three colour axes leave over of an error in alpha.
constexpr float alpha_scale = 0.8660254F;

/// More samples or rounds than these cost time, and show no gain.
constexpr std::size_t max_samples = 16'384;
constexpr int rounds = 6;

struct Sample {
    Shade shade;
    float weight = 0;
};

std::vector<Sample> sample(std::span<const ColorCount> colors) {
    const std::size_t step = colors.size() / max_samples + 1;
    std::vector<Sample> samples;
    for (std::size_t at = 0; at < colors.size(); at += step) {
        const auto group = colors.subspan(at, std::min(step, colors.size() - at));
        samples.push_back({Shade(std::ranges::max(group, {}, &ColorCount::pixels).color)});
        for (const ColorCount& member : group) {
            samples.back().weight += static_cast<float>(member.pixels);
        }
    }
    return samples;
}

/// Puts each new centre on the sample that is worst off.
void seed(const std::vector<Sample>& samples, std::size_t count, std::vector<Shade>& centres) {
    std::vector<float> errors(samples.size());
    std::ranges::transform(samples, errors.begin(),
                           [](const Sample& one) { return one.weight * 1e9F; });
    const auto account_for = [&](const Shade& centre) {
        for (std::size_t i = 0; i < samples.size(); ++i) {
            errors[i] = std::min(errors[i],
                                 samples[i].weight * samples[i].shade.squared_distance_to(centre));
        }
    };
    std::ranges::for_each(centres, account_for);
    for (; count > 0 && !samples.empty(); --count) {
        const auto worst = std::ranges::max_element(errors);
        if (*worst == 0) {
            return;
        }
        centres.push_back(samples[static_cast<std::size_t>(worst - errors.begin())].shade);
        account_for(centres.back());
    }
}

void move_to_means(const std::vector<Sample>& samples, std::size_t fixed,
                   std::vector<Shade>& centres) {
    std::vector<Sample> sums(centres.size());
    for (const auto& [shade, weight] : samples) {
        Sample& sum = sums[nearest(shade, centres)];
        sum.shade.add(shade, weight);
        sum.weight += weight;
    }
    for (std::size_t i = fixed; i < centres.size(); ++i) {
        if (sums[i].weight > 0) {
            centres[i] = {};
            centres[i].add(sums[i].shade, 1 / sums[i].weight);
        }
    }
}

} // namespace

Shade::Shade(Rgba color) {
    const auto alpha = static_cast<float>(color.a);
    const auto from_grey = [&](float channel) { return (channel / 255 - 0.5F) * alpha; };
    axes_ = {from_grey(color.r), from_grey(color.g), from_grey(color.b), alpha * alpha_scale};
}

Rgba Shade::color() const {
    const auto byte = [](float value) {
        // Not lround(), which in MinGW rounds 0.49999997 up to 1. This sum is exact.
        return static_cast<std::uint8_t>(std::floor(double{std::clamp(value, 0.0F, 255.0F)} + 0.5));
    };
    const float alpha = axes_[3] / alpha_scale;
    if (byte(alpha) == 0) {
        return {};
    }
    const auto channel = [&](float axis) { return byte((axis / alpha + 0.5F) * 255); };
    return {channel(axes_[0]), channel(axes_[1]), channel(axes_[2]), byte(alpha)};
}

float Shade::squared_distance_to(const Shade& other) const {
    const auto along = [&](std::size_t axis) {
        return (axes_[axis] - other.axes_[axis]) * (axes_[axis] - other.axes_[axis]);
    };
    return (along(0) + along(1)) + (along(2) + along(3));
}

void Shade::add(const Shade& other, float weight) {
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        axes_[axis] += other.axes_[axis] * weight;
    }
}

std::vector<Shade> shades_of(std::span<const Rgba> colors) {
    return {colors.begin(), colors.end()};
}

std::size_t nearest(const Shade& shade, std::span<const Shade> shades) {
    std::size_t best = 0;
    float least = INFINITY;
    for (std::size_t i = 0; i < shades.size(); ++i) {
        if (const float distance = shade.squared_distance_to(shades[i]); distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

std::vector<Rgba> choose_colors(std::span<const ColorCount> colors, std::span<const Rgba> given,
                                std::size_t count) {
    std::vector<Rgba> chosen;
    if (colors.size() <= count) {
        std::ranges::transform(colors, std::back_inserter(chosen), &ColorCount::color);
        return chosen;
    }
    const std::vector<Sample> samples = sample(colors);
    std::vector<Shade> centres = shades_of(given);
    seed(samples, count, centres);
    for (int round = 0; round < rounds && centres.size() > given.size(); ++round) {
        move_to_means(samples, given.size(), centres);
    }
    std::ranges::transform(std::span(centres).subspan(given.size()), std::back_inserter(chosen),
                           &Shade::color);
    return chosen;
}

} // namespace lazuli::cz
