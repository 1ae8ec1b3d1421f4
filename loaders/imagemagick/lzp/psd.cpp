#include "lzp/psd.hpp"

#include "helpers/text.hpp"
#include "lzp/compose.hpp"
#include "lzp/frames.hpp"
#include "lzp/layer.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace lazuli::magick {
namespace {

constexpr const char* opacity_mark = "psd:layer.opacity";
/// ImageMagick writes a damaged PSD file if a layer's name is longer.
constexpr std::size_t longest_name = 255;

/// Returns a value from 0 to 1. The artifact itself runs from 0 to QuantumRange.
double opacity_of(const Frame* frame) {
    const std::string text = artifact(frame, opacity_mark).value_or("");
    double opacity = QuantumRange;
    std::from_chars(text.data(), text.data() + text.size(), opacity);
    return opacity >= 0 ? std::min<double>(opacity / QuantumRange, 1) : 1;
}

/// The operator for which the PSD writer has the nearest mode.
CompositeOperator psd_operator(lzp::Blend blend) {
    switch (blend) {
    case lzp::Blend::SoftLight:
        return SoftLightCompositeOp;
    case lzp::Blend::Divide:
    case lzp::Blend::Subtract:
    case lzp::Blend::LinearSubtract:
        return OverCompositeOp;
    default:
        return nearest_operator(blend);
    }
}

void warn_of_layers(const Host& host, const std::string& what, const std::string& names,
                    const char* remedy) {
    if (!names.empty()) {
        host.warn(what + names.substr(0, 2'000) + remedy);
    }
}

} // namespace

void make_psd_frames(const Host& host, const Picture& flat, const lzp::Stack& stack, Frame* first) {
    first->compression = RLECompression; // Not every program reads deflated PSD layers.
    FrameSequence frames(host, first);
    frames.add({.picture = flat}, flat.size());

    std::string hidden;
    std::string clear;
    std::string masks;
    std::string shortened;
    std::string approximated;
    bool is_the_lowest = true;
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        const lzp::Layer& layer = stack.layers[index];
        if (!layer.visible && host.define("lzp:show")) {
            continue;
        }
        const std::string name = " \"" + layer.name + "\"";
        // Hidden layers are left out, since other programs ignore the flag that ImageMagick writes
        // for them.
        if (!layer.visible || layer.opacity == 0) {
            (layer.visible ? clear : hidden) += name;
        } else if (lzp::blend_in_effect(stack, index) == lzp::Blend::Mask) {
            masks += name;
        } else {
            const bool is_normal =
                std::exchange(is_the_lowest, false) || layer.blend == lzp::Blend::LinearBlend;
            const lzp::Blend blend = is_normal ? lzp::Blend::Transparent : layer.blend;
            Frame* frame = frames.add(layer, stack.canvas);
            if (const std::string label = cut_to(layer.name, longest_name); label != layer.name) {
                host.set_property(frame, "label", label);
                shortened += " \"" + label + "\"";
            }
            frame->compose = psd_operator(blend);
            approximated += nearest_blend(frame->compose) == blend ? "" : name;
            set_artifact(frame, opacity_mark,
                         std::to_string(std::llround(layer.opacity / 255.0 * QuantumRange)));
        }
    }
    for (Frame* frame : frames.finish()) {
        // Without this, a grey first frame makes the whole file grey.
        host.set_property(frame, "colorspace:auto-grayscale", "off");
        note_as_read(host, frame);
        if (host.wants_pixels() && opacity_of(frame) < 1) {
            scale_alpha(host, frame, opacity_of(frame));
        }
    }

    constexpr const char* use_openraster = ": OpenRaster, from lazuli convert, keeps them";
    warn_of_layers(host, "leaving out the hidden layer(s)", hidden,
                   ": -define lzp:show=LIST includes those that it lists, and OpenRaster, from "
                   "lazuli convert, keeps them hidden");
    warn_of_layers(host, "leaving out the layer(s) of opacity 0", clear, use_openraster);
    warn_of_layers(host, "PSD cuts long names, so these layers are now called", shortened,
                   use_openraster);
    warn_of_layers(host, "leaving out the mask(s)", masks, use_openraster);
    warn_of_layers(host, "PSD lacks the blend operation(s) of", approximated, use_openraster);
}

bool is_psd_layer(const Frame* frame) {
    return artifact(frame, opacity_mark).has_value();
}

bool starts_with_merged_picture(FrameList frames) {
    return frames.size() > 1 && !is_psd_layer(frames[0]) && is_psd_layer(frames[1]) &&
           source_path(frames[0]) == source_path(frames[1]);
}

std::pair<Image, std::uint8_t> unfold_opacity(const Host& host, Frame* frame) {
    const double opacity = opacity_of(frame);
    const Frames unfolded = host.clone(frame);
    if (opacity > 0 && opacity < 1) {
        scale_alpha(host, unfolded.get(), 1 / opacity);
    }
    return {load_pixels(host, unfolded.get()), std::lround(opacity * 255)};
}

} // namespace lazuli::magick
