// From an image to a file, with the messages for the user.
#include "export/export.hpp"

#include "export/comparison.hpp"
#include "export/copy.hpp"
#include "export/groups.hpp"
#include "export/saving.hpp"
#include "host/image.hpp"
#include "host/messages.hpp"

#include <lazuli/text.hpp>

#include <algorithm>
#include <future>

namespace lazuli::gimp {
namespace {

constexpr const char* gimp_picture_name = "Picture as in GIMP";
/// In the registry of that layer. It lets a later export see that nobody has painted on it.
constexpr const char* hash_attribute = "lazuli-pixels";

/// The core would refuse these too, but only after we have fetched their pixels.
void check_sizes(Size canvas, const std::vector<LayerHandle>& layers) {
    const Limits limits;
    const auto check = [&](Size size, const std::string& what) {
        if (std::max(size.width, size.height) > limits.max_side ||
            size.area() > limits.max_pixels) {
            throw std::runtime_error(what + " is too large for an LZP file: " + to_string(size));
        }
    };
    check(canvas, "the canvas");
    std::uint64_t pixels = 0;
    for (const LayerHandle layer : layers) {
        check(size_of(layer), "the layer " + listed({name_of(layer)}));
        pixels += size_of(layer).area();
    }
    if (pixels > limits.max_stack_pixels) {
        throw std::runtime_error("the layers together are too large for an LZP file");
    }
}

/// Whether this is a hidden picture for comparing, which is still as the plug-in has made it.
bool is_unchanged_picture(const lzp::Layer& layer, const char* name, const std::string& hash) {
    return layer.name == name && !layer.visible && layer.opacity == 255 &&
           layer.offset == Point{} && layer.blend == lzp::Blend::Transparent &&
           hash_of_pixels(layer.picture) == hash;
}

/// Fetching a layer is mostly waiting for GIMP, so the layer before it is compressed meanwhile.
std::vector<ExportedLayer> export_layers(const std::vector<LayerHandle>& handles,
                                         const PaintingRecord& painting) {
    std::vector<ExportedLayer> layers;
    std::future<Picture> compressed;
    const auto finish_the_last = [&] {
        if (compressed.valid()) {
            layers.back().loose.layer.picture = compressed.get();
        }
    };
    for (const LayerHandle handle : handles) {
        ExportedLayer next =
            export_layer(handle, layers.empty(), painting.rest.stack.gamma_corrected);
        const lzp::Layer& layer = next.loose.layer;
        if (next.record.loaded ||
            !is_unchanged_picture(layer, lazpaint_picture_name, next.record.pixels_hash)) {
            finish_the_last();
            compressed = std::async(std::launch::async, [picture = layer.picture, &painting] {
                return lzp::compress(picture, painting.compression);
            });
            layers.push_back(std::move(next));
        }
    }
    finish_the_last();
    return layers;
}

/// It replaces the one of an earlier export, so that they do not pile up.
void add_gimp_picture(std::vector<ExportedLayer>& layers, Image image) {
    std::erase_if(layers, [](const ExportedLayer& one) {
        return is_unchanged_picture(one.loose.layer, gimp_picture_name,
                                    one.loose.attribute(hash_attribute).value_or(""));
    });
    // RLE does the same, and the hash must be that of the stored pixels.
    std::ranges::replace_if(
        image.pixels(), [](Rgba pixel) { return pixel.a == 0; }, Rgba{});
    lzp::LooseLayer& top = layers.emplace_back().loose;
    top.layer = {.name = gimp_picture_name, .picture = Picture(std::move(image)), .visible = false};
    top.set_attribute(hash_attribute, hash_of_pixels(top.layer.picture));
}

Buffer encode(const lzp::Document& document, lzp::Compression compression) {
    const lzp::Stack& stack = document.stack;
    // LazPaint, too, stores such a layer only once.
    if (lzp::is_plain(stack) && stack.layers[0].blend == lzp::Blend::Transparent &&
        !stack.gamma_corrected && document.directory.root.children.empty()) {
        return lzp::write(stack.layers[0].picture, stack.layers[0].name, {compression});
    }
    return lzp::write(document, {compression});
}

lzp::Document document_of(lzp::Document rest, const std::vector<ExportedLayer>& layers) {
    rest.stack.selected = 0;
    std::vector<lzp::LooseLayer> loose;
    for (const ExportedLayer& layer : layers) {
        if (layer.is_selected) {
            rest.stack.selected = loose.size();
        }
        loose.push_back(layer.loose);
    }
    if (loose.empty()) {
        loose.push_back({{.name = "Layer", .picture = Picture(Image(rest.stack.canvas))}});
    }
    lzp::put_layers(rest, std::move(loose));
    return rest;
}

} // namespace

void export_painting(ImageHandle image, const std::string& path) {
    PaintingRecord painting = recall_painting(image);
    painting.rest.stack.canvas = canvas_of(image);
    const NewImage copy(image);
    prepare(copy.handle());
    const bool has_groups = std::ranges::any_of(layers_of(image), is_group);
    auto [handles, now_pixels] = ungroup(copy.handle());
    check_sizes(canvas_of(image), handles);
    const bool is_reworked = convert_colors(copy.handle()) || has_groups;

    std::vector<ExportedLayer> layers = export_layers(handles, painting);
    for (const ExportedLayer& layer : layers) {
        if (layer.has_lost_its_original) {
            now_pixels.push_back(name_of(layer.handle));
        }
    }

    std::vector<std::string> notes;
    if (!now_pixels.empty()) {
        notes.push_back("These layers have changed, so they have lost their shapes, text or "
                        "photograph, and are now only pixels: " +
                        listed(now_pixels) + ".");
    }
    if (auto mismatch = compare_with_gimp(image, document_of(painting.rest, layers).stack, layers,
                                          is_reworked)) {
        notes.push_back("LazPaint blends these layers differently from GIMP: " +
                        listed(mismatch->layers) + ".");
        // A painting that still looks as it did gets no new layer.
        if (mismatch->flat_picture_hash != painting.flat_picture_hash) {
            add_gimp_picture(layers, std::move(mismatch->picture_in_gimp));
            notes.back() += " The file has GIMP's picture as the hidden layer " +
                            listed({gimp_picture_name}) + ".";
        }
    }
    const Buffer file = encode(document_of(painting.rest, layers), painting.compression);
    if (const std::string kept = save_painting(path, file); !kept.empty()) {
        notes.push_back(kept);
    }
    tell(path, notes);
}

} // namespace lazuli::gimp
