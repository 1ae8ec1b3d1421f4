// The colours that a picture needs, and the palettes that can be made for them from an old one.
#pragma once

#include "cz/palette/exact.hpp"
#include "cz/palette/quantizer.hpp"

namespace lazuli::cz {

class Demand {
public:
    /// `usage` counts the pixels that keep their entry. `others` are the colours of the rest, in
    /// the order of key_of().
    Demand(std::vector<Rgba> palette, const Usage& usage, std::span<const ColorCount> others);

    /// Whether extended_palette() surely leaves some colour off by more than `levels`. It answers
    /// much faster than trying does.
    [[nodiscard]] bool outgrows_palette(int levels) const;
    /// The old palette, with new colours in the entries that no pixel uses.
    [[nodiscard]] std::vector<Rgba> extended_palette() const;

    /// The transparent colours that are in use, with the most used first.
    [[nodiscard]] std::vector<Rgba> hidden_colors() const;
    /// A palette that is chosen for the whole picture. A colour that stays keeps its entry. It has
    /// the first `most_hidden` of the transparent colours.
    [[nodiscard]] std::vector<Rgba> new_palette(std::size_t most_hidden) const;

    /// The most used entry of that colour in `palette`, so that its repeats stay free. For a
    /// transparent colour that it lacks, the most used transparent entry.
    [[nodiscard]] std::optional<std::uint8_t> entry_for(Rgba color,
                                                        std::span<const Rgba> palette) const;

private:
    /// The entries that some pixel uses.
    [[nodiscard]] std::vector<Rgba> held_colors() const;
    /// Each colour once.
    [[nodiscard]] std::vector<ColorCount> used_colors(bool transparent) const;

    std::vector<Rgba> palette_;
    Usage usage_;
    std::vector<ColorCount> visible_; ///< Those that the palette lacks.
    std::vector<ColorCount> hidden_;  ///< Empty unless the palette has no transparent entry.
};

} // namespace lazuli::cz
