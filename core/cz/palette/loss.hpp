#pragma once

#include <lazuli/cz.hpp>

namespace lazuli::cz {

/// How far an indexed picture is from what it should show.
struct Loss {
    std::uint64_t pixels = 0; ///< Those that show otherwise than they should.
    int most_levels = 0;
    /// Whether a patch of 4x4 pixels is visibly off on average, or the whole picture is below
    /// 40 dB, where bands show. One pixel of a letter's edge may be far off, and nobody sees it.
    bool can_be_seen = false;
    /// Whether a pixel that should be opaque or transparent is not.
    bool changes_opacity = false;
    /// For each pixel and channel, on black and on white.
    double mean_squared_error = 0;
};

Loss measure_loss(ConstPixelView wanted, const IndexedImage& shown);

} // namespace lazuli::cz
