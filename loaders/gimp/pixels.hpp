#pragma once

#include "helpers/backdrop.hpp"
#include "host.hpp"

#include <lazuli/picture.hpp>

namespace lazuli::gimp {

/// Fills a new layer of the picture's size.
Coverage send_pixels(const Picture& picture, LayerHandle layer);

/// Gives the layer a mask that is white where LazPaint's Mask operation erases.
void send_mask(const Picture& picture, LayerHandle layer);

} // namespace lazuli::gimp
