#pragma once

#include "lzp/coder.hpp"

namespace lazuli::magick {

/// Fails if the layers of one painting no longer have the same canvas. For example, -resize 640x
/// scales each layer by another factor.
void refuse_mismatched_canvases(const Host& host, FrameList frames);

} // namespace lazuli::magick
