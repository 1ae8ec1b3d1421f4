// An export works on a copy of the painter's image, and changes it until LazPaint can hold it.
#pragma once

#include "host/items.hpp"

namespace lazuli::gimp {

/// Makes it an RGB image that has no locks, and no floating selection.
void prepare(ImageHandle copy);

/// Converts it to sRGB with 8 bits. Returns false if it was that already.
bool convert_colors(ImageHandle copy);

} // namespace lazuli::gimp
