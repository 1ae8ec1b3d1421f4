#include "cz/warnings.hpp"

#include "cz/header.hpp"

namespace lazuli::magick {
namespace {

using Kind = cz::EditWarning::Kind;

bool was_asked_for(const Host& host, Kind kind, const cz::Header& header) {
    const auto asked = depth_for(host.info()->type);
    const bool has_template = host.define("cz:template").has_value();
    const bool depth_was_asked =
        host.define("cz:depth") ||
        (!has_template && asked && *asked < 32 && (*asked == 24) == (header.depth == 24));
    switch (kind) {
    case Kind::OtherSize:
        return host.define("cz:offset").has_value();
    case Kind::LostAlpha:
        return depth_was_asked;
    case Kind::LostColors:
    case Kind::LostFontColors:
        return depth_was_asked && !has_template;
    default:
        return false;
    }
}

/// No remedy may turn a short header into a long one.
std::string remedy_for(Kind kind, const cz::Header& header) {
    switch (kind) {
    case Kind::SwappedChannels:
        return ": -color-matrix '0 0 1 0 1 0 1 0 0', after the input, swaps them back";
    case Kind::OtherSize:
        return header.placement
                   ? ": give it the template's size, or place it with -define cz:offset=+X+Y"
                   : ": give it the template's size";
    case Kind::LostAlpha:
        return ": -define cz:depth=32 keeps alpha";
    case Kind::LostColors:
        return ": -define cz:depth=32 keeps every colour";
    case Kind::LostPlacement:
        return ": CZ1 keeps them";
    case Kind::HardEdges:
        return ": export the template again with PNG32: before the file's name, and edit that file";
    case Kind::NoTransparency:
        return ": save it with its alpha channel";
    case Kind::OtherColor:
        return ". If the picture is no font, -define cz:depth=32 keeps every colour";
    default:
        return "";
    }
}

} // namespace

void report_warnings(const Host& host, std::span<const cz::EditWarning> warnings,
                     const cz::Header& header) {
    for (const auto& [kind, message] : warnings) {
        if (!was_asked_for(host, kind, header)) {
            host.warn(message + remedy_for(kind, header));
        }
    }
}

std::string explain_refusal(const cz::RefusedEdit& refusal, const cz::Header& header) {
    const bool may_be_meant = refusal.reason() != Kind::OtherColor;
    return refusal.what() + remedy_for(refusal.reason(), header) +
           (may_be_meant ? ". If it is meant, add -define cz:as-drawn=true" : "");
}

} // namespace lazuli::magick
