#include "load/layers.hpp"

#include "host/modes.hpp"

namespace lazuli::gimp {

AddedLayers add_layers(NewImage& image, const lzp::Stack& stack, const PackedPainting& packed,
                       const std::string& path) {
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
        remember_layer(handle, packed.layers[index], path);
        if (layer.original || is_empty) {
            remember_pixels(handle, picture);
        }
        const Point offset = offset_in_gimp(layer.offset);
        gimp_layer_set_offsets(handle, offset.x, offset.y);
        gimp_layer_set_opacity(handle, layer.opacity * 100.0 / 255);
        set_visible(handle, layer.visible);
        set_mode(handle, blend, stack.gamma_corrected);
        if (blend == lzp::Blend::Mask) {
            send_mask(picture, handle);
        }
        if (index <= stack.selected.value_or(index)) {
            added.selected = handle;
        }
        if (!backdrop.draw(index, coverage)) {
            added.unlike_lazpaint.push_back(name_of(handle));
        }
    }
    return added;
}

} // namespace lazuli::gimp
