#pragma once

#include "helpers/backdrop.hpp"
#include "host/items.hpp"

#include <lazuli/picture.hpp>

namespace lazuli::gimp {

/// Fills a new layer of the picture's size.
Coverage send_pixels(const Picture& picture, LayerHandle layer);

/// Gives the layer a mask that is white where LazPaint's Mask operation erases.
void send_mask(const Picture& picture, LayerHandle layer);

/// The image must be in sRGB, with 8 bits.
Image fetch_pixels(LayerHandle layer);

/// A byte for each pixel. Empty if the layer has no mask.
Buffer fetch_mask(LayerHandle layer);

} // namespace lazuli::gimp
