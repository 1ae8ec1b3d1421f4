#include "cz/header.hpp"

#include "cz/coder.hpp"
#include "host/values.hpp"

#include <algorithm>

namespace lazuli::magick {
namespace {

constexpr std::uint8_t default_version = 3;

/// The version that the output's format names, such as 3 for "CZ3". Nothing for plain "CZ".
std::optional<std::uint8_t> named_version(const Host& host, const Frame* frame) {
    const char* name = static_cast<const char*>(host.info()->magick);
    if (LocaleNCompare(name, "CZ", 2) != 0) {
        name = static_cast<const char*>(frame->magick);
    }
    const bool has_digit = LocaleNCompare(name, "CZ", 2) == 0 && name[2] != '\0';
    return has_digit ? std::optional(static_cast<std::uint8_t>(name[2] - '0')) : std::nullopt;
}

/// An anchored picture is read with a page at +0+0. Returns whether that page has only been cropped
/// or removed since then, and not replaced.
bool keeps_anchor(Page page, const cz::Header& old_header, Size size) {
    const bool dropped = page.offset == Point{} && page.canvas.width <= size.width &&
                         page.canvas.height <= size.height;
    const bool cut = size != old_header.size && page.canvas == page_for(old_header).canvas;
    return old_header.is_anchored() && (dropped || cut);
}

void apply_page(Page page, const cz::Header& old_header, cz::Header& header) {
    if (page == page_for(old_header) || page == page_for(header) || header.version == 2) {
        return;
    }
    cz::Placement& placement = header.ensure_placement();
    if (keeps_anchor(page, old_header, header.size)) {
        // The clamp only prevents an overflow. A value that is too large for the header fails
        // later.
        const auto moved = [](std::int64_t from, std::int32_t by) {
            return static_cast<std::int32_t>(
                std::clamp<std::int64_t>(from + by, INT32_MIN, INT32_MAX));
        };
        placement.offset = {moved(placement.offset.x, page.offset.x),
                            moved(placement.offset.y, page.offset.y)};
    } else {
        placement.offset = page.offset;
        placement.canvas = page.canvas;
    }
}

void apply_type(ImageType type, cz::Header& header) {
    const auto depth = depth_for(type);
    const bool has_it = depth == 8 && header.palette_size() > 0;
    if (depth && !has_it) {
        header = header.with_depth(*depth);
    }
}

void apply_defines(const Host& host, cz::Header& header) {
    if (const auto text = host.define("cz:depth")) {
        const std::uint32_t depth = to_number(*text).value_or(0);
        if ((depth != 4 && depth != 8 && depth != 24 && depth < 32) || depth > UINT16_MAX) {
            reject("cz:depth", *text, "4, 8, 24 or 32, or a value above 32 that stands for 8");
        }
        header.depth = static_cast<std::uint16_t>(depth);
    }
    if (const auto text = host.define("cz:offset")) {
        header.ensure_placement().offset = parse_point("cz:offset", *text);
    }
    if (const auto text = host.define("cz:crop")) {
        header.ensure_placement().crop = parse_size("cz:crop", *text);
    }
    if (const auto text = host.define("cz:canvas")) {
        header.ensure_placement().canvas = parse_size("cz:canvas", *text);
    }
}

} // namespace

std::optional<std::uint16_t> depth_for(ImageType type) {
    switch (type) {
    case BilevelType:
    case GrayscaleType:
    case PaletteType:
    case palette_alpha_type:
    case palette_bilevel_alpha_type:
        return 8;
    case TrueColorType:
        return 24;
    case grayscale_alpha_type:
    case true_color_alpha_type:
        return 32;
    default:
        return std::nullopt;
    }
}

cz::Header choose_header(const Host& host, const Frame* frame,
                         const std::optional<cz::Header>& old_header, bool is_template) {
    const Size size = size_of(frame);
    const std::uint8_t version =
        named_version(host, frame).value_or(old_header ? old_header->version : default_version);
    cz::Header header = old_header ? old_header->with_size(size).with_version(version)
                                   : cz::Header::usual(version, size);
    if (!is_template) {
        apply_page(page_of(frame), old_header.value_or(header), header);
        apply_type(host.info()->type, header);
    }
    apply_defines(host, header);
    return header;
}

} // namespace lazuli::magick
