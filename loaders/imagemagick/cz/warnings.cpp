#include "cz/warnings.hpp"

#include "cz/header.hpp"

namespace lazuli::magick {
namespace {

bool was_asked_for(const Host& host, cz::Loss::Kind loss, const cz::Header& header) {
    const auto asked = depth_for(host.info()->type);
    const bool has_template = host.define("cz:template").has_value();
    const bool depth_was_asked =
        host.define("cz:depth") ||
        (!has_template && asked && *asked < 32 && (*asked == 24) == (header.depth == 24));
    switch (loss) {
    case cz::Loss::Kind::Position:
        return host.define("cz:offset").has_value();
    case cz::Loss::Kind::Alpha:
        return depth_was_asked;
    case cz::Loss::Kind::Colors:
        return depth_was_asked && !has_template;
    default:
        return false;
    }
}

/// None changes the kind of a header, or takes a font's palette away.
std::string remedy_for(cz::Loss::Kind loss, const cz::Header& header, bool is_font) {
    switch (loss) {
    case cz::Loss::Kind::Position:
        return header.placement ? ": give it that size, or place it with -define cz:offset=+X+Y"
                                : ": give it that size";
    case cz::Loss::Kind::Alpha:
        return ": -define cz:depth=32 keeps alpha";
    case cz::Loss::Kind::Colors:
        return is_font ? "" : ": -define cz:depth=32 keeps every colour";
    case cz::Loss::Kind::Placement:
        return ": CZ1 keeps them";
    default:
        return "";
    }
}

std::string remedy_for(cz::Mistake::Kind mistake) {
    return mistake == cz::Mistake::Kind::SwappedChannels
               ? ": -color-matrix '0 0 1 0 1 0 1 0 0', after the input, swaps them back"
               : "";
}

} // namespace

void report_losses(const Host& host, std::span<const cz::Loss> losses, const cz::Header& header,
                   const cz::Template& model) {
    const bool is_font = header.version == 2 || cz::is_ramp(model.indexed.palette);
    for (const cz::Loss& loss : losses) {
        if (!was_asked_for(host, loss.kind, header)) {
            host.warn(loss.message + remedy_for(loss.kind, header, is_font));
        }
    }
}

void report_mistakes(const Host& host, std::span<const cz::Mistake> mistakes) {
    for (const cz::Mistake& mistake : mistakes) {
        host.warn(mistake.message + remedy_for(mistake.kind));
    }
}

void report_linear_gamma(const Host& host, const Frame* frame) {
    // The property stays when the pixels are converted, and the frame's gamma follows them.
    if (host.property(frame, "png:gAMA").value_or("").starts_with("gamma=1") &&
        frame->gamma > 0.9) {
        host.warn("the PNG declares linear gamma, so it will look dark: -set colorspace RGB "
                  "-colorspace sRGB, after the input, converts it");
    }
}

} // namespace lazuli::magick
