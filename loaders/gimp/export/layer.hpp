// From a layer of GIMP, and what was remembered of it, to a layer of LazPaint.
#pragma once

#include "helpers/backdrop.hpp"
#include "host/records.hpp"

namespace lazuli::gimp {

struct ExportedLayer {
    LayerHandle handle{};
    LayerRecord record{}; ///< `loose` refers to it.
    lzp::LooseLayer loose{};
    Coverage coverage{};
    bool is_selected = false;
    bool has_lost_its_original = false;
};

/// `handle` is in sRGB with 8 bits, and is no group.
ExportedLayer export_layer(LayerHandle handle, bool is_bottom, bool has_gamma);

} // namespace lazuli::gimp
