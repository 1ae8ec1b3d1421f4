#include "layers.hpp"

#include "modes.hpp"

#include <lazuli/error.hpp>

#include <algorithm>

namespace lazuli::gimp {
namespace {

void set_mode(LayerHandle layer, const Mode& mode, bool has_gamma) {
    gimp_layer_set_mode(layer, mode.mode);
    gimp_layer_set_blend_space(layer, mode.blend_space);
    gimp_layer_set_composite_space(layer, has_gamma ? linear : as_stored);
    gimp_layer_set_composite_mode(layer, mode.mode == GIMP_LAYER_MODE_ERASE
                                             ? GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP
                                             : GIMP_LAYER_COMPOSITE_UNION);
}

/// GIMP adds a layer's size to its offset. A layer that is further away than this cannot be seen.
int nearby(std::int32_t offset) {
    return std::clamp(offset, -GIMP_MAX_IMAGE_SIZE, GIMP_MAX_IMAGE_SIZE);
}

} // namespace

NewImage::NewImage(Size size)
    : handle_(
          gimp_image_new(static_cast<int>(size.width), static_cast<int>(size.height), GIMP_RGB)) {
    gimp_image_undo_disable(handle_);
}

NewImage::~NewImage() {
    if (handle_ != ImageHandle{}) {
        gimp_image_delete(handle_);
    }
}

LayerHandle NewImage::add_layer(const std::string& name, Size size) {
    // GIMP would cut the name at a zero byte.
    const std::string whole_name = name.find('\0') == std::string::npos ? name : printable(name);
    const LayerHandle layer =
        gimp_layer_new(handle_, whole_name.c_str(), static_cast<int>(size.width),
                       static_cast<int>(size.height), GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
    gimp_image_insert_layer(handle_, layer, {}, 0);
    return layer;
}

ImageHandle NewImage::release() {
    gimp_image_undo_enable(handle_);
    return std::exchange(handle_, {});
}

AddedLayers add_layers(NewImage& image, const lzp::Stack& stack) {
    AddedLayers added;
    Backdrop backdrop(stack, [&](lzp::Blend blend, Translucency translucency) {
        return is_close_in_gimp(blend, translucency, stack.gamma_corrected);
    });
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        const lzp::Layer& layer = stack.layers[index];
        const lzp::Blend blend = lzp::blend_in_effect(stack, index);
        // GIMP has no empty layers.
        const bool is_empty = layer.picture.size().area() == 0;
        const Picture picture = is_empty ? Picture(Image({1, 1})) : layer.picture;

        const LayerHandle handle = image.add_layer(layer.name, picture.size());
        const Coverage coverage = send_pixels(picture, handle);
        gimp_layer_set_offsets(handle, nearby(layer.offset.x), nearby(layer.offset.y));
        gimp_layer_set_opacity(handle, layer.opacity * 100.0 / 255);
        set_visible(handle, layer.visible);
        set_mode(handle, mode_for(blend),
                 stack.gamma_corrected && blend != lzp::Blend::LinearBlend);
        if (blend == lzp::Blend::Mask) {
            send_mask(picture, handle);
        }
        if (index <= stack.selected.value_or(index)) {
            added.selected = handle;
        }
        if (!backdrop.draw(index, coverage)) {
            added.unlike_lazpaint.append(added.unlike_lazpaint.empty() ? "\"" : ", \"")
                .append(name_of(handle))
                .append("\"");
        }
    }
    return added;
}

} // namespace lazuli::gimp
