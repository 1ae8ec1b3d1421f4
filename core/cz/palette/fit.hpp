#pragma once

#include <lazuli/cz_edit.hpp>

namespace lazuli::cz {

struct Refit {
    IndexedImage image{};
    /// Of the pixels that show otherwise than they should:
    std::uint64_t changed_pixels = 0;
    int most_levels = 0;
    bool all_on_a_ramp = true;
};

/// Indexes any picture into `palette`, which has 1 to 256 entries. A pixel that still shows what it
/// does in `old` keeps its index. `old` may have any size, or no indices.
///
/// A colour that the palette has keeps its entry and stays exact. New colours share the entries
/// that no pixel uses, and what is left takes the nearest entry. Two kinds take no entry of their
/// own: a transparent colour, if the palette has one; and in a palette of one colour at rising
/// alpha, as a font's is, that colour. A pixel of alpha 0 keeps that alpha, even if the least used
/// colour must give up its entry for it. A palette of zeros is a blank one.
Refit refit(const Picture& picture, std::vector<Rgba> palette, const IndexedImage& old,
            Dither dither);

} // namespace lazuli::cz
