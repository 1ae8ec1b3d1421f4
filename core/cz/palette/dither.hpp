#pragma once

#include <lazuli/cz.hpp>

namespace lazuli::cz {

/// Floyd-Steinberg, among the visible `pixels` that `indexed` does not show exactly.
void diffuse_errors(ConstPixelView pixels, IndexedImage& indexed);

} // namespace lazuli::cz
