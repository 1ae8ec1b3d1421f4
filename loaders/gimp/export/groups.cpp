#include "export/groups.hpp"

#include "host/modes.hpp"
#include "host/records.hpp"

#include <algorithm>

namespace lazuli::gimp {
namespace {

bool passes_through(LayerHandle layer) {
    return gimp_layer_get_mode(layer) == GIMP_LAYER_MODE_PASS_THROUGH;
}

std::vector<LayerHandle> visible_children_of(LayerHandle group) {
    std::vector<LayerHandle> children = children_of(group);
    std::erase_if(children, [](LayerHandle child) { return !is_visible(child); });
    return children;
}

/// Whether it looks the same, whatever lies below it.
bool only_covers(LayerHandle layer) {
    return passes_through(layer) ? std::ranges::all_of(visible_children_of(layer), only_covers)
                                 : has_normal_mode(layer);
}

bool any_overlap(const std::vector<LayerHandle>& layers) {
    std::vector<GeglRectangle> places;
    for (const LayerHandle layer : layers) {
        const Point offset = offset_of(layer);
        const Size size = size_of(layer);
        const GeglRectangle place{offset.x, offset.y, static_cast<int>(size.width),
                                  static_cast<int>(size.height)};
        if (std::ranges::any_of(places, [&](const GeglRectangle& other) {
                return gegl_rectangle_intersect(nullptr, &place, &other) != FALSE;
            })) {
            return true;
        }
        places.push_back(place);
    }
    return false;
}

/// A filter such as a shadow can enlarge a layer, so this comes before the search for overlaps.
void merge_filters_in(const std::vector<LayerHandle>& layers) {
    for (const LayerHandle layer : layers) {
        if (is_group(layer)) {
            merge_filters_in(children_of(layer));
        } else if (has_filters(layer)) {
            merge_filters(layer);
            require_success();
        }
    }
}

class Ungrouper {
public:
    explicit Ungrouper(ImageHandle image) : image_(image) {}

    void add(LayerHandle layer) {
        if (!is_group(layer)) {
            result.layers.push_back(layer);
            is_blank_ = is_blank_ && !is_visible(layer);
        } else if (pass_on_to_children(layer)) {
            for (const LayerHandle child : children_of(layer)) {
                add(child);
            }
        } else {
            prepare_to_merge(layer);
            const LayerHandle merged = merge_group(image_, layer);
            require_success();
            add(merged);
        }
    }

    Ungrouped result;

private:
    /// Returns false, and changes nothing, if the children would look different without the group.
    bool pass_on_to_children(LayerHandle group) const {
        const std::vector<LayerHandle> shown = visible_children_of(group);
        if (shown.empty() || !is_visible(group)) {
            for (const LayerHandle child : shown) {
                set_visible(child, false);
            }
            return true;
        }
        const double opacity = gimp_layer_get_opacity(group);
        const bool is_isolated = !passes_through(group);
        const bool has_no_effect = opacity == 100 && (!is_isolated || has_normal_mode(group));
        // The lowest layer of an isolated group has nothing to blend with.
        const bool keeps_blending_inside =
            is_isolated && !std::all_of(shown.begin() + 1, shown.end(), only_covers);
        if (has_mask(group) || has_filters(group)) {
            return false;
        }
        if (has_no_effect && (is_blank_ || !is_isolated)) {
            return true;
        }
        if (keeps_blending_inside || (!has_no_effect && any_overlap(shown))) {
            return false;
        }
        for (const LayerHandle child : shown) {
            gimp_layer_set_opacity(child, gimp_layer_get_opacity(child) * opacity / 100);
            if (is_isolated) {
                gimp_layer_set_mode(child, gimp_layer_get_mode(group));
            }
        }
        return true;
    }

    /// Merging would discard the hidden layers, so they leave the group first.
    void prepare_to_merge(LayerHandle layer) {
        if (!is_visible(layer)) {
            gimp_image_reorder_item(image_, GIMP_ITEM(layer), {}, 0);
            add(layer);
        } else if (is_group(layer)) {
            for (const LayerHandle child : children_of(layer)) {
                prepare_to_merge(child);
            }
        } else if (const LayerRecord record = recall_layer(layer);
                   record.loaded && record.loaded->layer.original) {
            result.merged_originals.push_back(name_of(layer));
        }
    }

    ImageHandle image_;
    bool is_blank_ = true;
};

} // namespace

Ungrouped ungroup(ImageHandle copy) {
    merge_filters_in(layers_of(copy));
    Ungrouper ungrouper(copy);
    for (const LayerHandle layer : layers_of(copy)) {
        ungrouper.add(layer);
    }
    return std::move(ungrouper.result);
}

} // namespace lazuli::gimp
