#pragma once

#include <lazuli/image.hpp>

namespace lazuli::thumbnailer {

/// By Catmull-Rom on premultiplied alpha, so that no hidden colour bleeds into an edge.
Image enlarged(const Image& image, Size size);

} // namespace lazuli::thumbnailer
