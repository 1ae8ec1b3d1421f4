#pragma once

#include <lazuli/cz.hpp>

namespace lazuli::command {

/// How two pictures differ. Beyond its edges, a picture counts as transparent.
struct PixelChange {
    Size old_size{};
    Size new_size{};
    std::uint64_t pixels = 0;
    /// Editors change the colours under transparent pixels freely. So such pixels are counted only
    /// if nothing visible differs, and then this is true.
    bool is_invisible = false;
    /// The smallest rectangle that holds the counted pixels.
    Point corner{};
    Size area{};
};

struct PictureChange {
    PixelChange pixels{};
    // Only a CZ file has one.
    std::optional<cz::Header> old_header{};
    std::optional<cz::Header> header{};
};

/// Each file comes with its decoded pixels.
PictureChange measure_change(Bytes old_file, const Image& old_pixels, Bytes file,
                             const Image& pixels);

} // namespace lazuli::command
