#include "lzp/layer.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "host/values.hpp"
#include "lzp/compose.hpp"
#include "lzp/psd.hpp"

#include <algorithm>
#include <sstream>

namespace lazuli::magick {
namespace {

constexpr const char* alone_mark = "lazuli:alone";

/// The values of the properties lzp:blend, lzp:opacity and lzp:visible.
struct Appearance {
    std::optional<std::string> blend, opacity, visible;

    bool operator==(const Appearance&) const = default;
};

Appearance appearance_of(const Host& host, const Frame* frame) {
    return {host.property(frame, "lzp:blend"), host.property(frame, "lzp:opacity"),
            host.property(frame, "lzp:visible")};
}

struct AsRead {
    Appearance appearance;
    Size size;
    Page page;
};

/// Nothing if the frame never was a layer.
std::optional<AsRead> as_read(const Host& host, const Frame* frame) {
    constexpr const char* name = "lzp:as-read";
    if (const auto text = host.property(frame, name)) {
        std::array<std::string, 6> words;
        std::istringstream stream(*text);
        std::ranges::for_each(words, [&](std::string& word) { std::getline(stream, word, ','); });
        return AsRead{{words[0], words[1], words[2]},
                      parse_size(name, words[3]),
                      {parse_size(name, words[4]), parse_point(name, words[5])}};
    }
    // A layer that release 0.1 exported lacks lzp:as-read, so its present values are taken.
    const Appearance appearance = appearance_of(host, frame);
    if (appearance.blend && appearance.opacity && appearance.visible &&
        host.property(frame, "lzp:layers") && !host.property(frame, "lzp:layer.0.geometry")) {
        return AsRead{appearance, size_of(frame), page_of(frame)};
    }
    return std::nullopt;
}

Appearance set_by_user(const Appearance& now, const Appearance& before) {
    const auto changed = [](const auto& value, const auto& old) {
        return value != old ? value : std::nullopt;
    };
    return {changed(now.blend, before.blend), changed(now.opacity, before.opacity),
            changed(now.visible, before.visible)};
}

std::string valid_blends() {
    std::string names;
    for (std::uint32_t n = 0; lzp::Blend{n} <= lzp::Blend::CorrectedSaturation; ++n) {
        names += to_string(lzp::Blend{n}) + ", ";
    }
    return names + "or a number";
}

lzp::Blend to_blend(const Host& host, const Appearance& appearance, CompositeOperator compose) {
    if (appearance.blend) {
        const auto blend = lzp::parse_blend(*appearance.blend);
        if (!blend) {
            reject("lzp:blend", *appearance.blend, valid_blends());
        }
        return *blend;
    }
    const auto blend = nearest_blend(compose);
    if (!blend) {
        host.warn(std::string("LazPaint has no blend operation like ") +
                  CommandOptionToMnemonic(MagickComposeOptions, compose) +
                  "; using Over, unless lzp:blend is set");
    }
    return blend.value_or(lzp::Blend::Transparent);
}

std::uint8_t to_opacity(const std::string& text) {
    const auto opacity = to_number(text);
    if (!opacity || *opacity > 255) {
        reject("lzp:opacity", text, "a number from 0 to 255");
    }
    return static_cast<std::uint8_t>(*opacity);
}

std::string layer_name(const Host& host, const Frame* frame, std::size_t index) {
    // ImageMagick drops an empty label, so a frame that was a layer and has none had no name.
    if (const auto label = host.property(frame, "label"); label || as_read(host, frame)) {
        return label.value_or("");
    }
    const std::string path = source_path(frame);
    return type_of(path) == FileType::Regular ? file_name_of(path)
                                              : "Layer" + std::to_string(index + 1);
}

lzp::Layer make_layer(const Host& host, Frame* frame, std::string name,
                      const Appearance& appearance, CompositeOperator compose) {
    lzp::Layer layer;
    layer.name = std::move(name);
    layer.offset = page_of(frame).offset;
    layer.blend = to_blend(host, appearance, compose);
    layer.visible = appearance.visible ? parse_flag("lzp:visible", *appearance.visible)
                                       : compose != NoCompositeOp;
    auto [image, opacity] = is_psd_layer(frame)
                                ? unfold_opacity(host, frame)
                                : std::pair(load_pixels(host, frame), layer.opacity);
    layer.opacity = appearance.opacity ? to_opacity(*appearance.opacity) : opacity;
    const bool was_empty = parse_flag("lzp:empty", host.property(frame, "lzp:empty").value_or("0"));
    if (!was_empty || image != Image({1, 1})) {
        layer.picture = Picture(std::move(image));
    }
    return layer;
}

bool lies_on(Page page, Size size) {
    return page.offset.x >= 0 && page.offset.y >= 0 &&
           page.offset.x + std::int64_t{size.width} <= page.canvas.width &&
           page.offset.y + std::int64_t{size.height} <= page.canvas.height;
}

/// Whether the frame's canvas and offset still apply. They may be left over from a layer that has
/// since been merged with others, or been enlarged.
bool page_still_applies(const Frame* frame, const AsRead& before, bool alone) {
    const Page page = page_of(frame);
    const Size size = size_of(frame);
    if (!alone) {
        return page != before.page && lies_on(page, size);
    }
    const bool grown = size.width > before.size.width || size.height > before.size.height;
    return !grown || page != before.page || lies_on(page, size);
}

bool is_blank(const Picture& picture) {
    const Image image = picture.decode();
    return std::ranges::all_of(image.pixels(), [](Rgba pixel) { return pixel.a == 0; });
}

} // namespace

void note_as_read(const Host& host, Frame* frame) {
    const auto [blend, opacity, visible] = appearance_of(host, frame);
    const Page page = page_of(frame);
    // The value has no spaces, since ImageMagick 7 cuts it at the first space in a MIFF file.
    host.set_property(frame, "lzp:as-read",
                      blend.value_or("") + "," + opacity.value_or("") + "," + visible.value_or("") +
                          "," + to_string(size_of(frame)) + "," + to_string(page.canvas) + "," +
                          point_text(page.offset));
}

std::optional<Geometry> geometry_as_read(const Host& host, const Frame* frame) {
    const std::optional<AsRead> before = as_read(host, frame);
    return before ? std::optional(Geometry{before->size, before->page}) : std::nullopt;
}

void mark_as_read_alone(Frame* frame) {
    set_artifact(frame, alone_mark, flag_text(true));
}

bool was_read_alone(const Frame* frame) {
    return artifact(frame, alone_mark).has_value();
}

lzp::Layer to_layer(const Host& host, Frame* frame, std::size_t index) {
    return make_layer(host, frame, layer_name(host, frame, index), appearance_of(host, frame),
                      frame->compose);
}

std::optional<lzp::Stack> to_lone_layer(const Host& host, Frame* frame) {
    const Appearance now = appearance_of(host, frame);
    const std::optional<AsRead> before = as_read(host, frame);
    const bool alone = was_read_alone(frame);
    const bool stale = before && !alone;
    const Appearance appearance = stale ? set_by_user(now, before->appearance) : now;
    if (appearance == Appearance{}) {
        return std::nullopt;
    }

    lzp::Stack stack{page_of(frame).canvas,
                     {make_layer(host, frame, lone_name(host, frame), appearance,
                                 stale ? OverCompositeOp : frame->compose)}};
    if (before && !page_still_applies(frame, *before, alone)) {
        stack.canvas = size_of(frame);
        stack.layers[0].offset = {};
    }
    const bool asked = before && (before->appearance.visible != now.visible ||
                                  before->appearance.opacity != now.opacity);
    if (alone && !asked && !is_blank(stack.layers[0].picture) && is_blank(lzp::composite(stack))) {
        host.warn("the picture is blank, since its one layer is hidden, has no opacity or lies off "
                  "the canvas: use -set lzp:visible true, -set lzp:opacity 255 or +repage");
    }
    return stack;
}

std::string lone_name(const Host& host, const Frame* frame) {
    const auto own = artifact(frame, "lzp:layer.0.name");
    const bool is_all_of_its_file =
        artifact(frame, "lzp:layers") == "1" && !artifact(frame, flattened_mark);
    return own && is_all_of_its_file && !host.property(frame, "label") ? *own
                                                                       : layer_name(host, frame, 0);
}

} // namespace lazuli::magick
