// ImageMagick hands a writer the frame as it was stored, with notes on how to show it. LZP and CZ
// cannot hold such notes, so they must be applied.
#pragma once

#include "helpers/color.hpp"
#include "host/magick.hpp"

namespace lazuli::magick {

/// Whether the frame's samples are red, green and blue, or grey.
bool is_rgb(const Frame* frame);
bool is_linear(const Frame* frame);

/// sRGB for a colour space such as Lab, which only ImageMagick can convert.
ColorSpace color_space_of(const Host& host, const Frame* frame);

/// `frame` itself, or else a turned copy that `copy` then owns.
Frame* upright(const Host& host, Frame* frame, Frames& copy);

} // namespace lazuli::magick
