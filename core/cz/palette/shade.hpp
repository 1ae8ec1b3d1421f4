#pragma once

#include <lazuli/image.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace lazuli::cz {

/// A colour, in a space where the squared distance is the mean of the squared errors on black and
/// on white, summed over red, green and blue. Colours that hardly show lie close together.
class Shade {
public:
    static constexpr std::size_t axes = 4;

    Shade() = default;
    explicit Shade(Rgba color) {
        const auto alpha = static_cast<float>(color.a);
        const auto from_grey = [&](float channel) { return (channel / 255 - 0.5F) * alpha; };
        axes_ = {from_grey(color.r), from_grey(color.g), from_grey(color.b), alpha * alpha_scale};
    }

    /// The nearest colour that there is, or the nearest opaque one.
    [[nodiscard]] Rgba color(bool is_opaque = false) const {
        const std::uint8_t alpha = is_opaque ? 255 : to_byte(axes_[3] / alpha_scale);
        const auto channel = [&](float axis) {
            return to_byte((axis / static_cast<float>(alpha) + 0.5F) * 255);
        };
        return alpha == 0 ? Rgba{}
                          : Rgba{channel(axes_[0]), channel(axes_[1]), channel(axes_[2]), alpha};
    }

    [[nodiscard]] float along(std::size_t axis) const { return axes_[axis]; }

    /// Two shades are at least as far apart as their brightnesses.
    [[nodiscard]] float brightness() const { return (axes_[0] + axes_[1] + axes_[2]) * 0.577F; }

    [[nodiscard]] float squared_distance_to(const Shade& other) const {
        const auto squared = [&](std::size_t axis) {
            return (axes_[axis] - other.axes_[axis]) * (axes_[axis] - other.axes_[axis]);
        };
        return (squared(0) + squared(1)) + (squared(2) + squared(3));
    }

    void add(const Shade& other, float weight) {
        for (std::size_t axis = 0; axis < axes; ++axis) {
            axes_[axis] += other.axes_[axis] * weight;
        }
    }

private:
    /// The square root of 3/4: what the three colour axes leave over of an error in alpha.
    static constexpr float alpha_scale = 0.8660254F;

    static std::uint8_t to_byte(float value) {
        // Not lround(), which in MinGW rounds 0.49999997 up to 1. This sum is exact.
        return static_cast<std::uint8_t>(std::floor(double{std::clamp(value, 0.0F, 255.0F)} + 0.5));
    }

    std::array<float, axes> axes_{};
};

} // namespace lazuli::cz
