#include "export/layer.hpp"

#include "host/modes.hpp"
#include "host/pixels.hpp"

#include <cmath>

namespace lazuli::gimp {
namespace {

/// Several operations share a mode, so the one that was loaded stays while its mode does.
lzp::Blend blend_of(LayerHandle handle, const LayerRecord& record, bool is_bottom, bool has_gamma) {
    if (record.loaded) {
        const lzp::Blend loaded = record.loaded->layer.blend;
        const GimpLayerMode mode = gimp_layer_get_mode(handle);
        lzp::Stack stack{.gamma_corrected = has_gamma};
        stack.layers.resize(is_bottom ? 1 : 2, {.blend = loaded});
        if (mode == mode_for(loaded).mode ||
            mode == mode_for(lzp::blend_in_effect(stack, stack.layers.size() - 1)).mode) {
            return loaded;
        }
    }
    return nearest_blend(handle, has_gamma);
}

/// GIMP erases where the layer's mask is white, and LazPaint where the layer's colour is black.
void turn_mask_into_colors(std::span<Rgba> pixels, Bytes mask) {
    for (std::size_t at = 0; at < pixels.size(); ++at) {
        const auto level = static_cast<std::uint8_t>(mask.empty() ? 0 : 255 - mask[at]);
        if (lzp::mask_level(pixels[at]) != level) {
            pixels[at] = {level, level, level, pixels[at].a};
        }
    }
}

void apply_mask(std::span<Rgba> pixels, Bytes mask) {
    for (std::size_t at = 0; at < mask.size(); ++at) {
        pixels[at].a = static_cast<std::uint8_t>((pixels[at].a * mask[at] + 127) / 255);
    }
}

} // namespace

ExportedLayer export_layer(LayerHandle handle, bool is_bottom, bool has_gamma) {
    ExportedLayer exported{handle, recall_layer(handle)};
    const LayerRecord& record = exported.record;
    lzp::LooseLayer& loose = exported.loose = record.loaded.value_or(lzp::LooseLayer());
    lzp::Layer& layer = loose.layer;

    if (!record.loaded || !record.has_its_name) {
        layer.name = name_of(handle);
    }
    if (const Point offset = offset_of(handle); offset != offset_in_gimp(layer.offset)) {
        loose.move_to(offset);
    }
    layer.visible = is_visible(handle);
    layer.opacity = static_cast<std::uint8_t>(std::lround(gimp_layer_get_opacity(handle) * 2.55));
    layer.blend = blend_of(handle, record, is_bottom, has_gamma);
    exported.is_selected = is_selected(handle);

    Image image = fetch_pixels(handle);
    const bool erases = gimp_layer_get_mode(handle) == GIMP_LAYER_MODE_ERASE;
    (erases ? turn_mask_into_colors : apply_mask)(image.pixels(), fetch_mask(handle));
    exported.coverage.add(image.view());
    const Picture picture(std::move(image));

    const bool was_empty = record.loaded && layer.picture.size().area() == 0;
    const bool is_untouched =
        (was_empty || layer.original) && hash_of_pixels(picture) == record.pixels_hash;
    if (!was_empty || !is_untouched) {
        layer.picture = picture;
    }
    if (layer.original && !is_untouched) {
        loose.drop_original();
        exported.has_lost_its_original = true;
    }
    return exported;
}

} // namespace lazuli::gimp
