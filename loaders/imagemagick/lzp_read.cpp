#include "compose.hpp"
#include "formats.hpp"
#include "layer_choice.hpp"
#include "lzp_properties.hpp"
#include "values.hpp"

#include <lazuli/file.hpp>

namespace lazuli::magick {
namespace {

enum class Mode { Flat, Thumbnail, Layers, Composite };

Mode choose_mode(const Host& host) {
    const bool chooses_layers = host.define("lzp:show").has_value();
    const std::string text =
        host.define("lzp:read").value_or(chooses_layers ? "composite" : "flat");
    const auto mode = static_cast<Mode>(
        parse_word("lzp:read", text, {"flat", "thumbnail", "layers", "composite"}));
    if (chooses_layers && mode != Mode::Composite && mode != Mode::Layers) {
        reject("lzp:read", text, "composite or layers together with lzp:show");
    }
    return mode;
}

void store_picture(const Host& host, const Picture& picture, Frame* frame) {
    shape_frame(frame, picture.size());
    if (host.wants_pixels()) {
        store_pixels(host, picture, frame);
    }
}

void read_flat(const Host& host, Input& input, Frame* frame) {
    if (host.wants_pixels()) {
        store_picture(host, open_picture(input.fetch(Part::Picture)), frame);
    } else {
        shape_frame(frame, read_info(input.fetch(Part::Info)).size);
    }
    LzpDescriber(host, input.fetch(Part::Whole)).describe_file(frame);
}

void read_thumbnail(const Host& host, Bytes file, Frame* frame) {
    const std::optional<Picture> thumbnail = open_thumbnail(file);
    if (!thumbnail) {
        throw Failure(CoderError, "the file has no embedded thumbnail");
    }
    store_picture(host, *thumbnail, frame);
}

void read_composite(const Host& host, Bytes file, Frame* frame) {
    lzp::Stack stack = lzp::read_stack(file);
    if (const auto list = host.define("lzp:show")) {
        const std::vector<bool> chosen = choose_layers(stack, *list);
        for (std::size_t index = 0; index < chosen.size(); ++index) {
            stack.layers[index].visible = chosen[index];
        }
    }
    store_picture(host, lzp::composite(std::move(stack)), frame);
    LzpDescriber(host, file).describe_file(frame);
}

/// Which frames ImageMagick will keep for a name like in.lzp[2]. It is asked, since its rules have
/// corners. The others need no pixels.
std::vector<bool> frames_kept(const Host& host, const Frame* frames, std::size_t count) {
    const char* scenes = host.info()->scenes;
    const bool selects =
        count > 1 && scenes != nullptr && IsSceneGeometry(scenes, MagickFalse) != MagickFalse;
    const Frames selected(selects ? CloneImages(frames, scenes, host.exception()) : nullptr);
    std::vector<bool> kept(count, !selects);
    for (const Frame* frame = selected.get(); frame != nullptr; frame = frame->next) {
        kept.at(frame->scene) = true;
    }
    return kept;
}

void read_layers(const Host& host, Bytes file, Frame* const first) {
    const lzp::Stack stack = lzp::read_stack(file);
    const auto list = host.define("lzp:show");
    const auto chosen = list ? choose_layers(stack, *list) : std::vector(stack.layers.size(), true);
    LzpDescriber describer(host, file);
    describer.read_directory(stack);

    const Picture one_pixel(Image({1, 1})); // ImageMagick has no empty frames.
    std::vector<const Picture*> pictures;
    Frame* frame = nullptr;
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        if (chosen[index]) {
            const lzp::Layer& layer = stack.layers[index];
            frame = frame == nullptr ? first : host.new_frame_after(frame);
            frame->scene = pictures.size();
            frame->compose = layer.visible ? nearest_operator(layer.blend) : NoCompositeOp;
            pictures.push_back(layer.picture.size().area() > 0 ? &layer.picture : &one_pixel);
            set_format(frame, "LZP");
            shape_frame(frame, pictures.back()->size());
            set_page(frame, {stack.canvas, layer.offset});
            describer.describe_layer(stack, index, frame);
        }
    }

    const std::vector<bool> kept = frames_kept(host, first, pictures.size());
    for (frame = first; frame != nullptr; frame = frame->next) {
        if (kept[frame->scene]) {
            store_picture(host, *pictures[frame->scene], frame);
        }
    }
}

} // namespace

void read_lzp(const Host& host, Input& input, Frame* frame) {
    set_format(frame, "LZP");
    switch (choose_mode(host)) {
    case Mode::Flat:
        return read_flat(host, input, frame);
    case Mode::Thumbnail:
        return read_thumbnail(host, input.fetch(Part::Thumbnail), frame);
    case Mode::Layers:
        return read_layers(host, input.fetch(Part::Whole), frame);
    case Mode::Composite:
        return read_composite(host, input.fetch(Part::Whole), frame);
    }
}

} // namespace lazuli::magick
