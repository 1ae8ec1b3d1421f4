#pragma once

#include "cz/palette/loss.hpp"
#include "cz/palette/ramp.hpp"

#include <lazuli/cz_edit.hpp>

namespace lazuli::cz {

struct Refit {
    IndexedImage image{};
    Loss loss{}; ///< Before any dithering.
};

/// Indexes any picture, starting from `palette`, which has 2 to 256 entries. A palette of zeros is
/// a blank one. A pixel that still shows what it does in `old` keeps its index, as long as that
/// entry keeps its colour. `old` may have any size, or no indices.
///
/// New colours share the entries that no pixel uses. If that does not hold the picture to within a
/// few levels, the palette is chosen for the whole picture. Opaque pixels stay opaque, and
/// transparent pixels stay transparent.
///
/// With a `ramp`, the palette stays as it is, and each new pixel gets its entry by its alpha.
Refit refit(ConstPixelView pixels, std::vector<Rgba> palette, const IndexedImage& old,
            const std::optional<Ramp>& ramp, Dither dither);

} // namespace lazuli::cz
