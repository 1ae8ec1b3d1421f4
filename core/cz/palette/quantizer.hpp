// Choosing colours to stand for others.
#pragma once

#include <lazuli/image.hpp>

#include <array>

namespace lazuli::cz {

/// A colour, in a space where the squared distance is the mean of the squared errors on black and
/// on white. Colours that hardly show lie close together.
class Shade {
public:
    Shade() = default;
    explicit Shade(Rgba color);

    /// The nearest colour that there is.
    [[nodiscard]] Rgba color() const;
    [[nodiscard]] float squared_distance_to(const Shade& other) const;
    void add(const Shade& other, float weight);

private:
    std::array<float, 4> axes_{};
};

std::vector<Shade> shades_of(std::span<const Rgba> colors);

/// The first of equals. `shades` is not empty.
std::size_t nearest(const Shade& shade, std::span<const Shade> shades);

struct ColorCount {
    Rgba color;
    std::uint64_t pixels;
};

/// At most `count` colours that, beside those that are `given`, stand best for `colors`.
std::vector<Rgba> choose_colors(std::span<const ColorCount> colors, std::span<const Rgba> given,
                                std::size_t count);

} // namespace lazuli::cz
