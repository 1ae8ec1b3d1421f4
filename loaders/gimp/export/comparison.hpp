// Whether LazPaint will show what GIMP shows.
#pragma once

#include "export/layer.hpp"

namespace lazuli::gimp {

struct Mismatch {
    std::vector<std::string> layers{}; ///< The names of those that cause it.
    Image picture_in_gimp{};
    std::string flat_picture_hash{};
};

/// `stack` has been made from `layers`, and those from a copy of `image`. GIMP is slow to draw its
/// picture, so it is asked only if a layer is in doubt, or if the copy `is_reworked`.
std::optional<Mismatch> compare_with_gimp(ImageHandle image, const lzp::Stack& stack,
                                          const std::vector<ExportedLayer>& layers,
                                          bool is_reworked);

} // namespace lazuli::gimp
