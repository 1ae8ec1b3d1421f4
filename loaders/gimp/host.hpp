// What differs between GIMP 2.10 and GIMP 3. Only host.cpp asks which of the two it is built for.
#pragma once

#include <libgimp/gimp.h>

#include <string>

namespace lazuli::gimp {

// These are numbers in GIMP 2.10, and pointers in GIMP 3.
using ImageHandle = decltype(gimp_image_duplicate({}));
using LayerHandle = decltype(gimp_layer_copy({}));

/// The caller releases these buffers.
GeglBuffer* pixels_of(LayerHandle layer);
GeglBuffer* mask_pixels_of(LayerHandle layer);

/// GIMP makes each name unique, so this may differ from the name that the layer was given.
std::string name_of(LayerHandle layer);
void set_visible(LayerHandle layer, bool visible);
void select_layer(ImageHandle image, LayerHandle layer);

} // namespace lazuli::gimp
