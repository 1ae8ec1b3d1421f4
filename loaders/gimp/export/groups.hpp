// LazPaint has no groups.
#pragma once

#include "host/items.hpp"

namespace lazuli::gimp {

struct Ungrouped {
    std::vector<LayerHandle> layers{};           ///< Bottom first. None is a group, or has filters.
    std::vector<std::string> merged_originals{}; ///< The names of the layers that have lost one.
};

/// Changes `copy`. The layers of a group get its visibility, opacity and mode if that gives the
/// same picture. Otherwise its visible layers are merged.
Ungrouped ungroup(ImageHandle copy);

} // namespace lazuli::gimp
