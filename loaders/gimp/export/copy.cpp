#include "export/copy.hpp"

namespace lazuli::gimp {
namespace {

/// GIMP refuses to change a locked layer, or any layer of a locked group.
void unlock_all(const std::vector<LayerHandle>& layers) {
    for (const LayerHandle layer : layers) {
        unlock(layer);
        if (is_group(layer)) {
            unlock_all(children_of(layer));
        }
    }
}

} // namespace

void prepare(ImageHandle copy) {
    unlock_all(layers_of(copy));
    if (const auto pasted = floating_selection_of(copy)) {
        gimp_floating_sel_anchor(*pasted);
    }
    if (base_type_of(copy) != GIMP_RGB) {
        gimp_image_convert_rgb(copy);
    }
}

bool convert_colors(ImageHandle copy) {
    const Owned<GimpColorProfile> profile(gimp_image_get_color_profile(copy));
    if (profile != nullptr) {
        // This comes first, so that the values are rounded to 8 bits only once.
        const Owned<GimpColorProfile> srgb(gimp_color_profile_new_rgb_srgb());
        gimp_image_convert_color_profile(copy, srgb.get(),
                                         GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, TRUE);
        require_success();
    }
    const bool has_other_precision = gimp_image_get_precision(copy) != eight_bits;
    if (has_other_precision) {
        gimp_image_convert_precision(copy, eight_bits);
        require_success();
    }
    return profile != nullptr || has_other_precision;
}

} // namespace lazuli::gimp
