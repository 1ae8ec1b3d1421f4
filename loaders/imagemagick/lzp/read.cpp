#include "helpers/bytes.hpp"
#include "host/values.hpp"
#include "lzp/coder.hpp"
#include "lzp/compose.hpp"
#include "lzp/frames.hpp"
#include "lzp/layer.hpp"
#include "lzp/properties.hpp"
#include "lzp/psd.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::magick {
namespace {

enum class Mode { Flat, Thumbnail, Layers, Composite, Psd };

Mode choose_mode(const Host& host) {
    const bool chooses_layers = host.define("lzp:show").has_value();
    const std::string text =
        host.define("lzp:read").value_or(chooses_layers ? "composite" : "flat");
    const auto mode = static_cast<Mode>(
        parse_word("lzp:read", text, {"flat", "thumbnail", "layers", "composite", "psd"}));
    if (chooses_layers && (mode == Mode::Flat || mode == Mode::Thumbnail)) {
        reject("lzp:read", text, "composite, layers or psd together with lzp:show");
    }
    return mode;
}

/// If lzp:show is given, makes exactly those layers visible.
lzp::Stack shown(const Host& host, const lzp::Stack& stack) try {
    const auto list = host.define("lzp:show");
    return list ? lzp::show_only(stack, *list) : stack;
} catch (const Error& error) {
    throw Failure(OptionError, std::string("lzp:show ") + error.what());
}

void read_thumbnail(const Host& host, Bytes file, Frame* frame) {
    const std::optional<Picture> thumbnail = open_thumbnail(file);
    if (!thumbnail) {
        throw Failure(CoderError, "the file has no embedded thumbnail");
    }
    store_picture(host, *thumbnail, frame);
}

void read_layers(const Host& host, Bytes file, LzpDescriber& describer, Frame* first) {
    const lzp::Stack stack = lzp::read_stack(file);
    const lzp::Stack chosen = shown(host, stack);
    const bool all = !host.define("lzp:show");
    FrameSequence frames(host, first);
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        if (const lzp::Layer& layer = stack.layers[index]; all || chosen.layers[index].visible) {
            Frame* frame = frames.add(layer, stack.canvas);
            frame->compose = layer.visible ? nearest_operator(layer.blend) : NoCompositeOp;
            describer.describe_layer(index, frame);
            note_as_read(host, frame);
            set_artifact(frame, layer_mark, std::to_string(index));
        }
    }
    if (const std::vector<Frame*> decoded = frames.finish(); decoded.size() == 1) {
        mark_as_read_alone(decoded.front());
    }
}

void read_psd(const Host& host, Bytes file, Frame* first) {
    const lzp::Stack stack = shown(host, lzp::read_stack(file));
    make_psd_frames(host, host.define("lzp:show") ? lzp::composite(stack) : open_picture(file),
                    stack, first);
}

} // namespace

void read_lzp(const Host& host, Input& input, Frame* frame) {
    Host::ask_policy("LZP", ReadPolicyRights);
    set_format(frame, "LZP");
    const Mode mode = choose_mode(host);
    if (mode == Mode::Flat && host.wants_pixels()) {
        store_picture(host, open_picture(input.fetch(Part::Picture)), frame);
    }
    const Bytes file = input.fetch(Part::Whole);
    frame->compression =
        lzp::read_compression(file) == lzp::Compression::Rle ? RLECompression : ZipCompression;
    LzpDescriber describer(host, file);
    set_artifact(frame, painting_mark, std::to_string(hash_of(file)));

    switch (mode) {
    case Mode::Thumbnail:
        return read_thumbnail(host, file, frame);
    case Mode::Layers:
        return read_layers(host, file, describer, frame);
    case Mode::Psd:
        return read_psd(host, file, frame);
    case Mode::Composite:
        store_picture(host, lzp::composite(shown(host, lzp::read_stack(file))), frame);
        break;
    case Mode::Flat:
        set_frame_size(frame, read_info(file).size);
        break;
    }
    describer.describe_file(frame);
    if (const std::string lost = to_string(describer.loss_by_flattening());
        !lost.empty() && !host.define("lzp:show")) {
        set_artifact(frame, flattened_mark, lost);
    }
}

} // namespace lazuli::magick
