#include "cz/coder.hpp"
#include "host/values.hpp"

#include <lazuli/file.hpp>

namespace lazuli::magick {
namespace {

void describe_header(const Host& host, const cz::Header& header, Frame* frame) {
    host.set_property(frame, "cz:version", std::to_string(header.version));
    host.set_property(frame, "cz:depth", std::to_string(header.depth));
    host.set_property(frame, "cz:header", to_hex(header.bytes(), Letters::Small));
    if (const auto& placement = header.placement) {
        host.set_property(frame, "cz:offset", point_text(placement->offset));
        host.set_property(frame, "cz:crop", to_string(placement->crop));
        host.set_property(frame, "cz:canvas", to_string(placement->canvas));
    }
    if (header.second_point) {
        host.set_property(frame, "cz:second-point", point_text(*header.second_point));
    }
}

} // namespace

Page page_for(const cz::Header& header) {
    const cz::Placement placement = header.placement.value_or(cz::Placement{});
    return {placement.canvas.area() > 0 ? placement.canvas : header.size,
            header.is_anchored() ? Point{} : placement.offset};
}

std::string format_name(const cz::Header& header) {
    return "CZ" + std::to_string(header.version);
}

void read_cz(const Host& host, Input& input, Frame* frame) {
    const Bytes file = input.fetch(Part::Picture);
    const cz::Header header = cz::read_header(file);
    Host::ask_policy(format_name(header), ReadPolicyRights);
    set_format(frame, format_name(header));
    set_artifact(frame, cz_mark, flag_text(true));
    set_frame_size(frame, header.size, header.depth != 24);
    set_page(frame, page_for(header));
    describe_header(host, header, frame);

    // Opening comes first, so that a truncated file fails before the pixel cache is allocated.
    const Picture picture = host.wants_pixels() ? open_picture(file) : Picture();
    const bool indexed = header.palette_size() > 0;
    if (indexed) {
        store_palette(host, cz::read_palette(file), frame);
    }
    if (host.wants_pixels() && indexed) {
        host.allocate_pixels(frame);
        store_indexed(host, cz::read_indexed(file), frame);
    } else if (host.wants_pixels()) {
        store_pixels(host, picture, frame);
    }
}

} // namespace lazuli::magick
