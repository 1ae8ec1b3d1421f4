#include "layers.hpp"

#include "modes.hpp"

#include <lazuli/error.hpp>

#include <algorithm>

namespace lazuli::gimp {
namespace {

/// Takes over `buffer`, which has the size of the pixels.
void fill(GeglBuffer* buffer, const Babl* format, const void* pixels) {
    if (buffer == nullptr) {
        throw std::runtime_error("GIMP cannot make the layer");
    }
    gegl_buffer_set(buffer, nullptr, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
    g_object_unref(buffer);
}

void set_mode(LayerHandle layer, const Mode& mode, bool has_gamma) {
    gimp_layer_set_mode(layer, mode.mode);
    gimp_layer_set_blend_space(layer, mode.blend_space);
    gimp_layer_set_composite_space(layer, has_gamma ? linear : as_stored);
    gimp_layer_set_composite_mode(layer, mode.mode == GIMP_LAYER_MODE_ERASE
                                             ? GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP
                                             : GIMP_LAYER_COMPOSITE_UNION);
}

/// A Mask layer erases where it is dark.
void add_mask(LayerHandle layer, const Image& pixels) {
    std::vector<std::uint8_t> erased(pixels.pixels().size());
    std::ranges::transform(pixels.pixels(), erased.begin(), [](Rgba pixel) {
        return static_cast<std::uint8_t>(255 - lzp::mask_level(pixel));
    });
    gimp_layer_add_mask(layer, gimp_layer_create_mask(layer, GIMP_ADD_MASK_BLACK));
    fill(mask_pixels_of(layer), nullptr, erased.data());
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

LayerHandle NewImage::add_layer(const std::string& name, const Image& pixels) {
    // GIMP would cut the name at a zero byte.
    const std::string whole_name = name.find('\0') == std::string::npos ? name : printable(name);
    const LayerHandle layer = gimp_layer_new(
        handle_, whole_name.c_str(), static_cast<int>(pixels.size().width),
        static_cast<int>(pixels.size().height), GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
    gimp_image_insert_layer(handle_, layer, {}, 0);
    fill(pixels_of(layer), babl_format("R'G'B'A u8"), pixels.pixels().data());
    return layer;
}

ImageHandle NewImage::release() {
    gimp_image_undo_enable(handle_);
    return std::exchange(handle_, {});
}

AddedLayers add_layers(NewImage& image, const lzp::Stack& stack) {
    AddedLayers added;
    Backdrop backdrop(stack);
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        const lzp::Layer& layer = stack.layers[index];
        const lzp::Blend blend = lzp::blend_in_effect(stack, index);
        // GIMP has no empty layers.
        const bool is_empty = layer.picture.size().area() == 0;
        const Image pixels = is_empty ? Image({1, 1}) : layer.picture.decode();

        const LayerHandle handle = image.add_layer(layer.name, pixels);
        gimp_layer_set_offsets(handle, nearby(layer.offset.x), nearby(layer.offset.y));
        gimp_layer_set_opacity(handle, layer.opacity * 100.0 / 255);
        set_visible(handle, layer.visible);
        set_mode(handle, mode_for(blend),
                 stack.gamma_corrected && blend != lzp::Blend::LinearBlend);
        if (blend == lzp::Blend::Mask) {
            add_mask(handle, pixels);
        }
        if (index <= stack.selected.value_or(index)) {
            added.selected = handle;
        }
        if (lzp::is_drawn(layer, stack.canvas) && !backdrop.draw(layer, blend, pixels)) {
            added.unlike_lazpaint.append(added.unlike_lazpaint.empty() ? "\"" : ", \"")
                .append(name_of(handle))
                .append("\"");
        }
    }
    return added;
}

} // namespace lazuli::gimp
