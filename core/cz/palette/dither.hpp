#pragma once

#include <lazuli/cz.hpp>

namespace lazuli::cz {

/// Floyd-Steinberg, among the visible pixels of `image` that `indexed` does not show exactly.
void diffuse_errors(const Image& image, IndexedImage& indexed);

} // namespace lazuli::cz
