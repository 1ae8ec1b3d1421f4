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
    bool has_lost_its_original = false;
};

/// `handle` is in sRGB with 8 bits, and is no group. `stack` has the layers below it.
ExportedLayer export_layer(LayerHandle handle, const lzp::Stack& stack);

} // namespace lazuli::gimp
