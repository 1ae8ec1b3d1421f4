// What differs between the images and layers of GIMP 2.10 and GIMP 3.
#pragma once

#include "helpers/bytes.hpp"

#include <libgimp/gimp.h>

#include <memory>
#include <optional>
#include <string>

#if GIMP_MAJOR_VERSION < 3
// GIMP 2.10 knows every kind of item by a plain number.
#define GIMP_ITEM(number) (number)
#define GIMP_DRAWABLE(number) (number)
#endif

namespace lazuli::gimp {

// These are numbers in GIMP 2.10, and pointers in GIMP 3.
using ImageHandle = decltype(gimp_image_duplicate({}));
using LayerHandle = decltype(gimp_layer_copy({}));

struct Unref {
    void operator()(gpointer object) const { g_object_unref(object); }
};

template <typename Object>
using Owned = std::unique_ptr<Object, Unref>;

/// The values that files hold. GIMP 2.10 calls this precision U8_GAMMA, and GIMP 3 U8_NON_LINEAR.
constexpr auto eight_bits = static_cast<GimpPrecision>(150);

Size canvas_of(ImageHandle image);
GimpImageBaseType base_type_of(ImageHandle image);
/// These two list the bottom layer first, and do not look into groups.
std::vector<LayerHandle> layers_of(ImageHandle image);
std::vector<LayerHandle> children_of(LayerHandle group);
/// The selection that has been pasted and not yet anchored, if there is one.
std::optional<LayerHandle> floating_selection_of(ImageHandle image);
void select_layer(ImageHandle image, LayerHandle layer);
void hide_channels(ImageHandle image);

/// GIMP makes each name unique, so this may differ from the name that the layer was given.
std::string name_of(LayerHandle layer);
Size size_of(LayerHandle layer);
Point offset_of(LayerHandle layer);
/// GIMP adds a layer's size to its offset, so a layer that is too far away to be seen comes nearer.
Point offset_in_gimp(Point offset);
bool is_group(LayerHandle layer);
bool is_selected(LayerHandle layer);
bool is_visible(LayerHandle layer);
void set_visible(LayerHandle layer, bool visible);
void unlock(LayerHandle layer);
/// A mask that is switched off does not count.
bool has_mask(LayerHandle layer);

/// GIMP 3 shows a layer through its filters, which are not a part of its pixels until merged.
bool has_filters(LayerHandle layer);
void merge_filters(LayerHandle layer);
/// Returns the layer that takes the group's place.
LayerHandle merge_group(ImageHandle image, LayerHandle group);

/// Frees `parasite`. The result is empty if that is null.
Buffer take_content(GimpParasite* parasite);

/// Throws with GIMP's own reason unless the last call of GIMP has succeeded.
void require_success();

} // namespace lazuli::gimp
