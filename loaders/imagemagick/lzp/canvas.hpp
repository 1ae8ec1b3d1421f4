#pragma once

#include "lzp/coder.hpp"

namespace lazuli::magick {

/// Returns a message if the layers of one document no longer have the same canvas, and else an
/// empty string. For example, -resize 640x scales each layer by another factor.
std::string explain_canvas_mismatch(const Host& host, FrameList frames);

} // namespace lazuli::magick
