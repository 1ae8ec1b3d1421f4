#include "host/items.hpp"

#include <algorithm>
#include <stdexcept>

namespace lazuli::gimp {
namespace {

Size size_from(int width, int height) {
    return {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
}

} // namespace

#if GIMP_MAJOR_VERSION >= 3

namespace {

constexpr std::nullptr_t no_item = nullptr;

/// Frees `list`, which has the top layer first.
std::vector<LayerHandle> from_the_bottom(auto** list) {
    std::vector<LayerHandle> layers;
    for (auto** item = list; item != nullptr && *item != nullptr; ++item) {
        layers.push_back(GIMP_LAYER(*item));
    }
    g_free(list);
    return {layers.rbegin(), layers.rend()};
}

} // namespace

Size canvas_of(ImageHandle image) {
    return size_from(gimp_image_get_width(image), gimp_image_get_height(image));
}

GimpImageBaseType base_type_of(ImageHandle image) {
    return gimp_image_get_base_type(image);
}

std::vector<LayerHandle> layers_of(ImageHandle image) {
    return from_the_bottom(gimp_image_get_layers(image));
}

std::vector<LayerHandle> children_of(LayerHandle group) {
    return from_the_bottom(gimp_item_get_children(GIMP_ITEM(group)));
}

bool is_selected(LayerHandle layer) {
    const ImageHandle image = gimp_item_get_image(GIMP_ITEM(layer));
    return std::ranges::count(from_the_bottom(gimp_image_get_selected_layers(image)), layer) > 0;
}

void select_layer(ImageHandle image, LayerHandle layer) {
    std::array<const GimpLayer*, 2> list{layer, nullptr};
    gimp_image_set_selected_layers(image, list.data());
}

void hide_channels(ImageHandle image) {
    g_autofree GimpChannel** channels = gimp_image_get_channels(image);
    for (GimpChannel** channel = channels; channel != nullptr && *channel != nullptr; ++channel) {
        gimp_item_set_visible(GIMP_ITEM(*channel), FALSE);
    }
}

Size size_of(LayerHandle layer) {
    return size_from(gimp_drawable_get_width(GIMP_DRAWABLE(layer)),
                     gimp_drawable_get_height(GIMP_DRAWABLE(layer)));
}

Point offset_of(LayerHandle layer) {
    Point offset;
    gimp_drawable_get_offsets(GIMP_DRAWABLE(layer), &offset.x, &offset.y);
    return offset;
}

void unlock(LayerHandle layer) {
    gimp_item_set_lock_content(GIMP_ITEM(layer), FALSE);
    gimp_item_set_lock_position(GIMP_ITEM(layer), FALSE);
    gimp_item_set_lock_visibility(GIMP_ITEM(layer), FALSE);
}

bool has_filters(LayerHandle layer) {
    g_autofree GimpDrawableFilter** filters = gimp_drawable_get_filters(GIMP_DRAWABLE(layer));
    return filters != nullptr && *filters != nullptr;
}

void merge_filters(LayerHandle layer) {
    gimp_drawable_merge_filters(GIMP_DRAWABLE(layer));
}

LayerHandle merge_group(ImageHandle /*image*/, LayerHandle group) {
    return gimp_group_layer_merge(GIMP_GROUP_LAYER(group));
}

void require_success() {
    if (gimp_pdb_get_last_status(gimp_get_pdb()) != GIMP_PDB_SUCCESS) {
        throw std::runtime_error(gimp_pdb_get_last_error(gimp_get_pdb()));
    }
}

#else

namespace {

constexpr gint32 no_item = -1;

/// Frees `list`, which has the top layer first.
std::vector<LayerHandle> from_the_bottom(gint* list, gint count) {
    std::vector<LayerHandle> layers(list, list + count);
    g_free(list);
    return {layers.rbegin(), layers.rend()};
}

} // namespace

Size canvas_of(ImageHandle image) {
    return size_from(gimp_image_width(image), gimp_image_height(image));
}

GimpImageBaseType base_type_of(ImageHandle image) {
    return gimp_image_base_type(image);
}

std::vector<LayerHandle> layers_of(ImageHandle image) {
    gint count = 0;
    gint* const list = gimp_image_get_layers(image, &count);
    return from_the_bottom(list, count);
}

std::vector<LayerHandle> children_of(LayerHandle group) {
    gint count = 0;
    gint* const list = gimp_item_get_children(group, &count);
    return from_the_bottom(list, count);
}

bool is_selected(LayerHandle layer) {
    return gimp_image_get_active_layer(gimp_item_get_image(layer)) == layer;
}

void select_layer(ImageHandle image, LayerHandle layer) {
    gimp_image_set_active_layer(image, layer);
}

void hide_channels(ImageHandle image) {
    gint count = 0;
    g_autofree gint* channels = gimp_image_get_channels(image, &count);
    for (gint index = 0; index < count; ++index) {
        gimp_item_set_visible(channels[index], FALSE);
    }
}

Size size_of(LayerHandle layer) {
    return size_from(gimp_drawable_width(layer), gimp_drawable_height(layer));
}

Point offset_of(LayerHandle layer) {
    Point offset;
    gimp_drawable_offsets(layer, &offset.x, &offset.y);
    return offset;
}

void unlock(LayerHandle layer) {
    gimp_item_set_lock_content(layer, FALSE);
    gimp_item_set_lock_position(layer, FALSE);
}

bool has_filters(LayerHandle /*layer*/) {
    return false;
}

void merge_filters(LayerHandle /*layer*/) {}

LayerHandle merge_group(ImageHandle image, LayerHandle group) {
    return gimp_image_merge_layer_group(image, group);
}

void require_success() {
    if (gimp_get_pdb_status() != GIMP_PDB_SUCCESS) {
        throw std::runtime_error(gimp_get_pdb_error());
    }
}

#endif

std::optional<LayerHandle> floating_selection_of(ImageHandle image) {
    const LayerHandle layer = gimp_image_get_floating_sel(image);
    return layer != no_item ? std::optional(layer) : std::nullopt;
}

std::string name_of(LayerHandle layer) {
    const g_autofree gchar* name = gimp_item_get_name(GIMP_ITEM(layer));
    return name != nullptr ? name : "";
}

Point offset_in_gimp(Point offset) {
    return {std::clamp(offset.x, -GIMP_MAX_IMAGE_SIZE, GIMP_MAX_IMAGE_SIZE),
            std::clamp(offset.y, -GIMP_MAX_IMAGE_SIZE, GIMP_MAX_IMAGE_SIZE)};
}

bool is_group(LayerHandle layer) {
    return gimp_item_is_group(GIMP_ITEM(layer)) != FALSE;
}

bool is_visible(LayerHandle layer) {
    return gimp_item_get_visible(GIMP_ITEM(layer)) != FALSE;
}

void set_visible(LayerHandle layer, bool visible) {
    gimp_item_set_visible(GIMP_ITEM(layer), visible ? TRUE : FALSE);
}

bool has_mask(LayerHandle layer) {
    return gimp_layer_get_mask(layer) != no_item && gimp_layer_get_apply_mask(layer) != FALSE;
}

Buffer take_content(GimpParasite* parasite) {
    if (parasite == nullptr) {
        return {};
    }
    Buffer content = copy_of({static_cast<const std::uint8_t*>(parasite->data), parasite->size});
    gimp_parasite_free(parasite);
    return content;
}

} // namespace lazuli::gimp
