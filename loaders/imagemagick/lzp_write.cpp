#include "compose.hpp"
#include "formats.hpp"
#include "values.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::magick {
namespace {

std::string valid_blends() {
    std::string names;
    for (std::uint32_t n = 0; lzp::Blend{n} <= lzp::Blend::CorrectedSaturation; ++n) {
        names += to_string(lzp::Blend{n}) + ", ";
    }
    return names + "or a number";
}

lzp::Blend blend_of(const Host& host, const Frame* frame) {
    if (const auto text = host.property(frame, "lzp:blend")) {
        const auto blend = lzp::parse_blend(*text);
        if (!blend) {
            reject("lzp:blend", *text, valid_blends());
        }
        return *blend;
    }
    const auto blend = nearest_blend(frame->compose);
    if (!blend) {
        const std::string name = CommandOptionToMnemonic(MagickComposeOptions, frame->compose);
        host.report(CoderWarning,
                    ("LazPaint has no blend operation like " + name + "; using Over").c_str());
    }
    return blend.value_or(lzp::Blend::Transparent);
}

std::uint8_t opacity_of(const Host& host, const Frame* frame) {
    const std::string text = host.property(frame, "lzp:opacity").value_or("255");
    const auto opacity = to_number(text);
    if (!opacity || *opacity > 255) {
        reject("lzp:opacity", text, "a number from 0 to 255");
    }
    return static_cast<std::uint8_t>(*opacity);
}

bool flag_of(const Host& host, const Frame* frame, const char* name, bool fallback) {
    const auto text = host.property(frame, name);
    return text ? parse_flag(name, *text) : fallback;
}

std::string name_of(const Host& host, const Frame* frame, std::size_t index) {
    // ImageMagick drops an empty label, so a frame that was a layer and has none had no name.
    const bool was_layer = host.property(frame, "lzp:layers") && host.property(frame, "lzp:blend");
    return host.property(frame, "label")
        .value_or(was_layer ? "" : "Layer" + std::to_string(index + 1));
}

lzp::Layer to_layer(const Host& host, Frame* frame, std::size_t index) {
    lzp::Layer layer;
    layer.name = name_of(host, frame, index);
    layer.offset = page_of(frame).offset;
    layer.blend = blend_of(host, frame);
    layer.opacity = opacity_of(host, frame);
    layer.visible = flag_of(host, frame, "lzp:visible", frame->compose != NoCompositeOp);
    Image image = load_pixels(host, frame);
    if (!flag_of(host, frame, "lzp:empty", false) || image != Image({1, 1})) {
        layer.picture = Picture(std::move(image));
    }
    return layer;
}

bool is_layer(const Host& host, const Frame* frame) {
    return host.property(frame, "lzp:blend") || host.property(frame, "lzp:opacity") ||
           host.property(frame, "lzp:visible");
}

} // namespace

std::vector<std::uint8_t> encode_lzp(const Host& host, Frame* frames) {
    const bool zip = host.info()->compression == ZipCompression;
    const lzp::WriteOptions options{.compression =
                                        zip ? lzp::Compression::ZStream : lzp::Compression::Rle};
    const auto gamma = host.define("lzp:gamma");
    lzp::Stack stack{.canvas = page_of(frames).canvas};
    stack.gamma_corrected =
        gamma ? parse_flag("lzp:gamma", *gamma) : flag_of(host, frames, "lzp:gamma", false);

    const Frame* const end = host.info()->adjoin != MagickFalse ? nullptr : frames->next;
    if (frames->next == end && !is_layer(host, frames)) {
        return lzp::write(Picture(load_pixels(host, frames)), name_of(host, frames, 0), options);
    }

    std::size_t originals = 0;
    for (Frame* frame = frames; frame != end; frame = frame->next) {
        stack.layers.push_back(to_layer(host, frame, stack.layers.size()));
        originals += host.property(frame, "lzp:original-guid") ? 1U : 0U;
    }
    stack.selected = stack.layers.size() - 1;
    if (originals > 0) {
        host.report(CoderWarning, ("dropping the vector originals of " + std::to_string(originals) +
                                   " layer(s), since their pixels may have changed")
                                      .c_str());
    }
    return lzp::write(lzp::Document{std::move(stack)}, options);
}

} // namespace lazuli::magick
