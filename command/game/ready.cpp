#include "game/ready.hpp"

#include "helpers/paths.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::command {
namespace {

std::string other_format_than(const Item& picture) {
    return "the entry is a " + picture.open().format_name() + " picture and this file is not";
}

} // namespace

bool is_a_games_picture(const Item& item) {
    return item.kind() == Input::Kind::Cz || item.kind() == Input::Kind::Png;
}

cz::Header header_of(const Item& picture) {
    Input input = picture.open();
    return cz::read_header(input.fetch(Part::Picture));
}

std::optional<std::string> doubt_about(const Item& file, const Item& picture) try {
    if (file.kind() != picture.kind()) {
        return other_format_than(picture);
    }
    if (file.kind() == Input::Kind::Cz) {
        Input input = file.open();
        static_cast<void>(open_picture(input.fetch(Part::Picture)));
    }
    return std::nullopt;
} catch (const Error& error) {
    return error.kind() == ErrorKind::Unsupported
               ? std::nullopt
               : std::optional(std::string("it is damaged: ") + error.what());
}

std::optional<Image> decode_ready_file(const Item& file, const Item& picture) try {
    if (file.kind() != Input::Kind::Cz) {
        throw FileError(file.path(), other_format_than(picture) +
                                         ": replace it by a PNG file with the name " +
                                         file_name_of(file.path()) + ".png");
    }
    Input input = file.open();
    return open_picture(input.fetch(Part::Picture)).decode();
} catch (const Error& error) {
    const bool is_beyond_us =
        error.kind() == ErrorKind::Unsupported || error.kind() == ErrorKind::OverLimit;
    if (is_beyond_us && picture.picture_size().area() == 0) {
        return std::nullopt;
    }
    throw;
}

bool has_lost_offset(const cz::Header& header, const cz::Header& template_header) {
    return header.placement.value_or(cz::Placement{}).offset == Point{} &&
           template_header.placement.value_or(cz::Placement{}).offset != Point{};
}

bool has_lost_canvas(const cz::Header& header, const cz::Header& template_header) {
    const auto has_a_canvas = [](const cz::Header& one) {
        return one.placement && one.placement->canvas != one.size &&
               one.placement->canvas.area() > 0;
    };
    return !has_a_canvas(header) && has_a_canvas(template_header.with_size(header.size));
}

bool could_be_from_a_release(const Item& file, const Item& picture) {
    if (file.kind() != Input::Kind::Cz || picture.kind() != Input::Kind::Cz ||
        file_name_of(file.path()) != file_name_of(picture.path())) {
        return false;
    }
    const cz::Header header = header_of(file);
    return header == header_of(picture).with_size(header.size).with_depth(header.depth);
}

} // namespace lazuli::command
