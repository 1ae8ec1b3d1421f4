#include "cz/coder.hpp"
#include "cz/header.hpp"
#include "cz/warnings.hpp"
#include "host/values.hpp"

#include <lazuli/error.hpp>

#include <algorithm>
#include <utility>

namespace lazuli::magick {
namespace {

std::vector<std::uint8_t> read_template(const Host& host, const std::string& path) try {
    std::vector<std::uint8_t> file = read_picture_file(host, path);
    Host::ask_policy(format_name(cz::read_header(file)), ReadPolicyRights);
    static_cast<void>(cz::read_palette(file));
    return file;
} catch (const Error& error) {
    throw Failure(OptionError, "cz:template \"" + path + "\": " + error.what());
}

std::optional<cz::Header> carried_header(const Host& host, const Frame* frame) try {
    const auto hex = host.property(frame, "cz:header");
    return hex ? std::optional(cz::read_header(parse_hex("cz:header", *hex))) : std::nullopt;
} catch (const Error& error) {
    throw Failure(OptionError, std::string("the property cz:header: ") + error.what());
}

void choose_depth(const Host& host, const Frame* frame, const Picture& picture,
                  cz::Header& header) {
    if (const auto asked = depth_for(host.info()->type)) {
        header = header.with_depth_for(picture, *asked);
    } else if (!artifact(frame, cz_mark)) {
        const std::uint16_t carried = std::exchange(header, header.with_depth_for(picture)).depth;
        if (header.depth != carried) {
            host.warn(
                "the depth of " + std::to_string(carried) +
                " that the input records in cz:header cannot hold these pixels, so it becomes " +
                std::to_string(header.depth) + ": to keep it, use -define cz:depth=" +
                std::to_string(carried) + " or cz:template");
        }
    }
}

/// A palette may repeat a colour, and only the frame's indices say which of those places a pixel
/// uses. They are taken only if they still match the pixels.
void adopt_indices(const Host& host, Frame* frame, const Image& image, cz::IndexedImage& indexed) {
    auto indices = load_indices(host, frame);
    if (std::ranges::equal(indices, image.pixels(), [&](std::uint8_t index, Rgba pixel) {
            return index < indexed.palette.size() && indexed.palette[index] == pixel;
        })) {
        indexed.size = image.size();
        indexed.indices = std::move(indices);
    }
}

cz::Dither dither_asked_for(const Host& host) {
    const auto method = host.define("dither");
    const bool asked =
        method && host.info()->dither != MagickFalse && LocaleCompare(method->c_str(), "None") != 0;
    return asked ? cz::Dither::FloydSteinberg : cz::Dither::None;
}

cz::Accidents accidents_for(const Host& host) {
    const auto text = host.define("cz:as-drawn");
    return text && parse_flag("cz:as-drawn", *text) ? cz::Accidents::Accept : cz::Accidents::Refuse;
}

/// The header that came with the frame, if any, and the frame's own palette.
cz::DecodedTemplate template_of_frame(const Host& host, Frame* frame, const Image& image,
                                      const cz::Header& header,
                                      const std::optional<cz::Header>& carried) {
    const bool drops_placement = carried && header.version == 2;
    cz::DecodedTemplate own{drops_placement ? carried->with_size(header.size) : header,
                            {.palette = load_palette(host, frame)}};
    if (header.palette_size() > 0) {
        adopt_indices(host, frame, image, own.indexed);
    }
    return own;
}

} // namespace

std::vector<std::uint8_t> encode_cz(const Host& host, Frame* frame) {
    const auto path = host.define("cz:template");
    const std::vector<std::uint8_t> template_file =
        path ? read_template(host, *path) : std::vector<std::uint8_t>();
    const auto old_header = path ? cz::read_header(template_file) : carried_header(host, frame);
    cz::Header header = choose_header(host, frame, old_header, path.has_value());
    Host::ask_policy(format_name(header), WritePolicyRights);
    // A value that does not fit fails here, before the slow work.
    static_cast<void>(header.bytes());

    cz::DecodedTemplate decoded = path ? cz::decode_template(template_file) : cz::DecodedTemplate();
    const Image image = load_pixels(host, frame, path ? &decoded.pixels : nullptr);
    if (!path && !host.define("cz:depth")) {
        choose_depth(host, frame, Picture(image.view()), header);
    }
    if (!path) {
        decoded = template_of_frame(host, frame, image, header, old_header);
    }
    try {
        cz::AppliedEdit applied = cz::apply_edit(decoded, header, image.view(),
                                                 dither_asked_for(host), {}, accidents_for(host));
        report_warnings(host, applied.warnings, header);
        return std::move(applied.bytes);
    } catch (const cz::RefusedEdit& refusal) {
        throw Failure(CoderError, explain_refusal(refusal, header));
    }
}

} // namespace lazuli::magick
