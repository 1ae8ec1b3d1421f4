#pragma once

#include <lazuli/image.hpp>

#include <array>
#include <optional>

namespace lazuli::cz {

/// A palette of one colour at rising alpha, as fonts and masks have. A game may take the index for
/// the alpha, so such a palette never changes.
class Ramp {
public:
    /// Nothing for any other palette.
    static std::optional<Ramp> of(std::span<const Rgba> palette);

    [[nodiscard]] Rgba color() const { return color_; }
    /// How many pixels are more than `levels` away from the ramp's colour at their own alpha.
    [[nodiscard]] std::uint64_t count_other_colors(ConstPixelView pixels, int levels) const;
    /// The entry of the nearest alpha; the first of equals.
    [[nodiscard]] std::uint8_t entry_for(std::uint8_t alpha) const { return entries_[alpha]; }

private:
    Ramp(Rgba color, std::span<const Rgba> palette);

    Rgba color_;
    std::array<std::uint8_t, 256> entries_{};
};

} // namespace lazuli::cz
