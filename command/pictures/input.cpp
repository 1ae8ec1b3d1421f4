#include "pictures/input.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>
#include <lazuli/pak.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

bool is_openraster(Bytes start) {
    // Its first member is "mimetype", which not every program leaves uncompressed.
    const std::string_view text = text_of(start);
    return text.starts_with("PK") && (text.find("image/openraster") != std::string_view::npos ||
                                      text.find("stack.xml") != std::string_view::npos);
}

std::string why_no_picture(Bytes start) {
    if (start.empty()) {
        return "the file is empty";
    }
    if (is_openraster(start)) {
        return "OpenRaster is only written, not read";
    }
    if (text_of(start).starts_with("\xFF\xD8\xFF")) {
        return "it is a JPEG file, whatever its name says, and Lazuli reads only LZP, CZ and PNG";
    }
    if (pak::sniff(start)) {
        return "a PAK archive cannot be read from a pipe or from inside another archive";
    }
    return "not a LazPaint (LZP), CZ or PNG picture, nor a PAK archive";
}

} // namespace

Input::Input(File file, std::optional<Extent> extent) : file_(std::move(file)), unread_(extent) {
    read_until(max_info_bytes);
}

std::size_t Input::read(std::span<std::uint8_t> space) {
    if (!unread_) {
        return file_.read(space);
    }
    space = space.first(std::min<std::uint64_t>(space.size(), unread_->size));
    file_.read_at(unread_->offset, space);
    unread_ = {unread_->offset + space.size(), unread_->size - space.size()};
    return space.size();
}

void Input::read_until(std::size_t goal) {
    Buffer piece(std::min<std::size_t>(goal, 1 << 16));
    while (prefix_.bytes().size() < goal) {
        const std::size_t count = read(piece);
        if (count == 0) {
            return;
        }
        prefix_.append(Bytes(piece).first(count));
    }
}

std::optional<Input::Kind> Input::sniffed() const {
    if (const std::optional<Format> format = sniff(prefix_.bytes())) {
        return format == Format::Lzp ? Kind::Lzp : Kind::Cz;
    }
    return is_png(prefix_.bytes()) ? std::optional(Kind::Png) : std::nullopt;
}

Input::Kind Input::kind() const {
    if (const std::optional<Kind> kind = sniffed()) {
        return *kind;
    }
    throw Error(ErrorKind::NotThisFormat,
                is_lfs_pointer() ? lfs_pointer_message : why_no_picture(prefix_.bytes()));
}

bool Input::is_blank() const {
    return std::ranges::all_of(prefix_.bytes(), [](std::uint8_t byte) { return byte == 0; });
}

bool Input::is_lfs_pointer() const {
    return text_of(prefix_.bytes()).starts_with("version https://git-lfs");
}

std::string Input::format_name() const {
    if (kind() == Kind::Cz) {
        return {prefix_.bytes().begin(), prefix_.bytes().begin() + 3}; // Its signature says it.
    }
    return kind() == Kind::Png ? "PNG" : "LZP";
}

Size Input::size() const {
    return kind() == Kind::Png ? png_size(prefix_.bytes()) : read_info(prefix_.bytes()).size;
}

Bytes Input::fetch(Part part) {
    if (kind() != Kind::Png) {
        return prefix_.fetch(part, [this](std::span<std::uint8_t> space) { return read(space); });
    }
    static_cast<void>(size()); // This refuses a picture that is too large, before it is read.
    return fetch_unchecked();
}

Bytes Input::fetch_unchecked() {
    read_until(SIZE_MAX);
    return prefix_.bytes();
}

void Input::replace_content(Bytes content) {
    prefix_ = FilePrefix();
    prefix_.append(content);
}

std::optional<Bytes> Input::fetch_rest_if_short() {
    constexpr std::uint64_t most_padding = 1 << 20;
    const std::uint64_t read_so_far = prefix_.bytes().size();
    const std::uint64_t total = unread_ ? read_so_far + unread_->size : file_.size();
    if (total < read_so_far || total - read_so_far > most_padding) {
        return std::nullopt;
    }
    return fetch(Part::Whole);
}

} // namespace lazuli::command
