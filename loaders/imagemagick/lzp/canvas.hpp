#pragma once

#include "lzp/coder.hpp"

namespace lazuli::magick {

/// Says so, if layers of one document no longer agree on their canvas. That happens when each is
/// scaled by a factor of its own, as by -resize 640x. Empty if they do.
std::string quarrel_over_canvas(const Host& host, FrameList frames);

} // namespace lazuli::magick
