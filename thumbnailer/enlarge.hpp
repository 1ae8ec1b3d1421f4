#pragma once

#include <lazuli/image.hpp>

namespace lazuli::thumbnailer {

/// Uses the Catmull-Rom filter on premultiplied alpha, so that the colours under transparent pixels
/// do not leak into edges.
Image enlarged(const Image& image, Size size);

} // namespace lazuli::thumbnailer
