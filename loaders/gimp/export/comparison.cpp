#include "export/comparison.hpp"

#include "host/image.hpp"
#include "host/modes.hpp"
#include "host/pixels.hpp"

#include <algorithm>
#include <tuple>

namespace lazuli::gimp {
namespace {

/// GIMP ignores some settings for some modes, so this sets them and looks for a change.
bool had_settings_of_loading(LayerHandle layer, lzp::Blend blend, bool has_gamma) {
    const auto settings = [&] {
        return std::tuple(gimp_layer_get_mode(layer), gimp_layer_get_blend_space(layer),
                          gimp_layer_get_composite_space(layer),
                          gimp_layer_get_composite_mode(layer));
    };
    const auto before = settings();
    set_mode(layer, blend, has_gamma);
    return settings() == before;
}

/// Whether each layer may look different in the two programs.
std::vector<bool> find_doubts(const lzp::Stack& stack, const std::vector<ExportedLayer>& layers) {
    // The table of errors holds only for the settings that loading gives to a layer.
    bool is_in_table = false;
    Backdrop backdrop(stack, [&](lzp::Blend blend, Translucency translucency) {
        return is_in_table ? is_close_in_gimp(blend, translucency, stack.gamma_corrected)
                           : !translucency.in_layer;
    });
    std::vector<bool> doubts(layers.size());
    for (std::size_t index = 0; index < layers.size(); ++index) {
        const LayerHandle handle = layers[index].handle;
        const bool is_normal = has_normal_mode(handle);
        is_in_table = had_settings_of_loading(handle, lzp::blend_in_effect(stack, index),
                                              stack.gamma_corrected);
        const bool is_close = backdrop.draw(index, layers[index].coverage);
        doubts[index] = lzp::is_drawn(stack.layers[index], stack.canvas) &&
                        !(is_close && (is_in_table || is_normal));
    }
    return doubts;
}

Image picture_in_gimp(ImageHandle image) {
    // A channel such as the quick mask is only an aid, but GIMP would draw it too.
    const NewImage copy(image);
    hide_channels(copy.handle());
    const NewImage flat(canvas_of(image));
    const LayerHandle layer = gimp_layer_new_from_visible(copy.handle(), flat.handle(), "");
    require_success();
    gimp_image_insert_layer(flat.handle(), layer, {}, 0);
    return fetch_pixels(layer);
}

/// Over black, or over white.
bool differ_visibly(Rgba a, Rgba b) {
    const int uncovered = 255 * (b.a - a.a);
    return std::ranges::any_of(std::array{&Rgba::r, &Rgba::g, &Rgba::b}, [&](auto channel) {
        const int over_black = a.*channel * a.a - b.*channel * b.a;
        return std::max(std::abs(over_black), std::abs(over_black + uncovered)) >
               255 * tolerance + 127;
    });
}

bool has_paint_where_they_differ(const lzp::Layer& layer, ConstPixelView a, ConstPixelView b) {
    return !layer.picture.decode_while([&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            for (std::uint32_t x = 0; x < band.size.width; ++x) {
                // A place to the left of the canvas, or above it, becomes a very large number.
                const std::uint32_t column = x + static_cast<std::uint32_t>(layer.offset.x);
                const std::uint32_t row =
                    first_row + y + static_cast<std::uint32_t>(layer.offset.y);
                if (band.row(y)[x].a != 0 && differ_visibly(a.at_or_transparent(column, row),
                                                            b.at_or_transparent(column, row))) {
                    return false;
                }
            }
        }
        return true;
    });
}

} // namespace

std::optional<Mismatch> compare_with_gimp(ImageHandle image, const lzp::Stack& stack,
                                          const std::vector<ExportedLayer>& layers,
                                          bool is_reworked) {
    const std::vector<bool> doubts = find_doubts(stack, layers);
    if (!is_reworked && std::ranges::count(doubts, true) == 0) {
        return std::nullopt;
    }
    Image theirs = picture_in_gimp(image);
    const Image ours = lzp::composite(stack).decode();
    if (std::ranges::equal(ours.pixels(), theirs.pixels(),
                           [](Rgba a, Rgba b) { return a == b || !differ_visibly(a, b); })) {
        return std::nullopt;
    }

    Mismatch mismatch{.flat_picture_hash = hash_of_pixels(Picture(ours.view()))};
    // If no layer in doubt is the cause, then any layer in those places may be.
    for (const bool in_doubt : {true, false}) {
        for (std::size_t index = 0; index < layers.size(); ++index) {
            const lzp::Layer& layer = stack.layers[index];
            if (doubts[index] == in_doubt && lzp::is_drawn(layer, stack.canvas) &&
                has_paint_where_they_differ(layer, ours.view(), theirs.view())) {
                mismatch.layers.push_back(name_of(layers[index].handle));
            }
        }
        if (!mismatch.layers.empty()) {
            break;
        }
    }
    mismatch.picture_in_gimp = std::move(theirs);
    return mismatch;
}

} // namespace lazuli::gimp
