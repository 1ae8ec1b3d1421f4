#pragma once

#include <lazuli/cz_template.hpp>

namespace lazuli::cz {

struct Refit {
    IndexedImage image{};
    /// Of the pixels that show otherwise than they should:
    std::uint64_t changed_pixels = 0;
    int most_levels = 0;
    bool all_on_a_ramp = true;
};

/// fit_to_palette(), in which a pixel that still shows what it does in `old` keeps its index.
/// `old` may have any size, or no indices.
Refit refit(const Picture& picture, std::vector<Rgba> palette, const IndexedImage& old,
            Dither dither);

} // namespace lazuli::cz
