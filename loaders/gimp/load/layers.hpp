#pragma once

#include "host/image.hpp"
#include "host/records.hpp"

namespace lazuli::gimp {

struct AddedLayers {
    LayerHandle selected{};
    std::vector<std::string> unlike_lazpaint{}; ///< The names of those that GIMP shows differently.
};

AddedLayers add_layers(NewImage& image, const lzp::Stack& stack, const PackedPainting& packed,
                       const std::string& path);

} // namespace lazuli::gimp
