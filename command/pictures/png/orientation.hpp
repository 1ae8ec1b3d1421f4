#pragma once

#include "pictures/png/png.hpp"

namespace lazuli::command {

/// Turns and mirrors the picture as its EXIF data asks. A PNG file made from a photograph has that.
void turn_upright(DecodedPng& png, Bytes exif);

} // namespace lazuli::command
