#pragma once

#include "host.hpp"

#include <lazuli/picture.hpp>

namespace lazuli::gimp {

/// The kinds of pixels that a picture has.
struct Coverage {
    bool has_paint = false;
    bool has_holes = false;
    bool is_translucent = false;
};

/// Fills a new layer of the picture's size.
Coverage send_pixels(const Picture& picture, LayerHandle layer);

/// Gives the layer a mask that is white where LazPaint's Mask operation erases.
void send_mask(const Picture& picture, LayerHandle layer);

} // namespace lazuli::gimp
