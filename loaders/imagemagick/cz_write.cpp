// The header starts as the template's, else the source's, else the usual one. It then follows the
// picture's size, the page geometry (unless there is a template), and last the defines.
#include "formats.hpp"
#include "values.hpp"

#include <lazuli/error.hpp>

#include <algorithm>

namespace lazuli::magick {
namespace {

constexpr std::uint8_t default_version = 3;

/// What the new file takes after.
struct Model {
    std::optional<cz::Header> header;
    std::vector<Rgba> palette;
    bool is_template = false;
};

Model read_template(const Host& host, const std::string& path) try {
    // Through a blob, so that ImageMagick's policy on paths holds for it.
    const std::unique_ptr<ImageInfo, ImageInfo* (*)(ImageInfo*)> info(AcquireImageInfo(),
                                                                      DestroyImageInfo);
    CopyMagickString(static_cast<char*>(info->filename), path.c_str(), sizeof info->filename);
    const Host reader(info.get(), host.exception());
    const Frames frame = reader.new_frame();
    Input input(reader, frame.get());
    const Bytes file = input.fetch(Part::Picture);
    Model model{cz::read_header(file), {}, true};
    model.palette = cz::read_palette(file);
    return model;
} catch (const Error& error) {
    throw Failure(OptionError, "cz:template \"" + path + "\": " + error.what());
}

Model find_model(const Host& host, const Frame* frame) {
    if (const auto path = host.define("cz:template")) {
        return read_template(host, *path);
    }
    Model model{std::nullopt, load_palette(frame)};
    if (const auto hex = host.property(frame, "cz:header")) {
        try {
            model.header = cz::read_header(parse_hex("cz:header", *hex));
        } catch (const Error& error) {
            throw Failure(OptionError, std::string("the property cz:header: ") + error.what());
        }
    }
    return model;
}

/// The digit of the format's name, if it has one.
std::optional<std::uint8_t> named_version(const Host& host, const Frame* frame) {
    const char* name = static_cast<const char*>(host.info()->magick);
    if (LocaleNCompare(name, "CZ", 2) != 0) {
        name = static_cast<const char*>(frame->magick);
    }
    const bool has_digit = LocaleNCompare(name, "CZ", 2) == 0 && name[2] != '\0';
    return has_digit ? std::optional(static_cast<std::uint8_t>(name[2] - '0')) : std::nullopt;
}

/// Lengthens a header that is too short to have one.
cz::Placement& placement_in(cz::Header& header) {
    if (!header.placement) {
        header.placement = cz::Placement{.crop = header.size, .canvas = header.size};
        header.remainder.clear();
    }
    return *header.placement;
}

void follow_page(Page page, const Model& model, cz::Header& header) {
    const bool unchanged = page == page_for(model.header.value_or(header));
    if (!model.is_template && !unchanged && page != page_for(header) && header.version != 2) {
        placement_in(header).offset = page.offset;
        placement_in(header).canvas = page.canvas;
    }
}

void follow_defines(const Host& host, cz::Header& header) {
    if (const auto text = host.define("cz:depth")) {
        const std::uint32_t depth = to_number(*text).value_or(0);
        if ((depth != 4 && depth != 8 && depth != 24 && depth < 32) || depth > UINT16_MAX) {
            reject("cz:depth", *text, "4, 8, 24 or 32, or a value above 32 that stands for 8");
        }
        header.depth = static_cast<std::uint16_t>(depth);
    }
    if (const auto text = host.define("cz:offset")) {
        placement_in(header).offset = parse_point("cz:offset", *text);
    }
    if (const auto text = host.define("cz:crop")) {
        placement_in(header).crop = parse_size("cz:crop", *text);
    }
    if (const auto text = host.define("cz:canvas")) {
        placement_in(header).canvas = parse_size("cz:canvas", *text);
    }
}

cz::Header choose_header(const Host& host, const Frame* frame, const Model& model) {
    const Size size = size_of(frame);
    const std::uint8_t version =
        named_version(host, frame).value_or(model.header ? model.header->version : default_version);
    cz::Header header = model.header ? model.header->with_size(size).with_version(version)
                                     : cz::Header::usual(version, size);
    follow_page(page_of(frame), model, header);
    follow_defines(host, header);
    return header;
}

/// Whether `indices` into `palette` give `image`. ImageMagick lets them go stale.
bool indices_hold(Bytes indices, const std::vector<Rgba>& palette, const Image& image) {
    return std::ranges::equal(indices, image.pixels(), [&](std::uint8_t index, Rgba pixel) {
        return index < palette.size() && palette[index] == pixel;
    });
}

cz::IndexedImage index_pixels(const Host& host, Frame* frame, std::vector<Rgba> palette,
                              std::size_t entries) {
    const Image image = load_pixels(host, frame);
    palette.resize(entries);
    // The frame's own indices also tell apart entries of the same colour.
    if (auto indices = load_indices(host, frame); indices_hold(indices, palette, image)) {
        return {image.size(), std::move(palette), std::move(indices)};
    }
    if (auto indexed = cz::to_indexed(Picture(image.view()), palette)) {
        return std::move(*indexed);
    }
    const Frames fewer = host.clone(frame);
    host.convert_to_srgb(fewer.get());
    host.quantize(fewer.get(), entries);
    if (auto indexed = cz::to_indexed(Picture(load_pixels(host, fewer.get())), palette)) {
        return std::move(*indexed);
    }
    throw Failure(CoderError, "ImageMagick left more than " + std::to_string(entries) + " colours");
}

} // namespace

std::vector<std::uint8_t> encode_cz(const Host& host, Frame* frame) {
    const Model model = find_model(host, frame);
    const cz::Header header = choose_header(host, frame, model);
    static_cast<void>(header.bytes()); // What it cannot hold fails before any work on pixels.
    if (const std::size_t entries = header.palette_size(); entries > 0) {
        return cz::write(header, index_pixels(host, frame, model.palette, entries));
    }
    return cz::write(header, Picture(load_pixels(host, frame)));
}

} // namespace lazuli::magick
