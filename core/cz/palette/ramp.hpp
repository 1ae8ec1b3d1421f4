#pragma once

#include <lazuli/image.hpp>

#include <optional>

namespace lazuli::cz {

/// A palette of one colour at rising alpha, as fonts and masks have. A game may take the index for
/// the alpha, so pixels of that colour never change such a palette.
class Ramp {
public:
    /// Nothing for any other palette.
    static std::optional<Ramp> of(std::span<const Rgba> palette);

    [[nodiscard]] Rgba color() const { return steps_.back(); }
    /// Whether `color` is transparent, or shows like the ramp's colour at some alpha.
    [[nodiscard]] bool covers(Rgba color) const;
    /// The entry of the nearest alpha; the first of equals.
    [[nodiscard]] std::uint8_t entry_for(std::uint8_t alpha) const;

private:
    explicit Ramp(std::span<const Rgba> steps) : steps_(steps.begin(), steps.end()) {}

    std::vector<Rgba> steps_;
};

} // namespace lazuli::cz
