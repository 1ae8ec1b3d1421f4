#include "pictures/input.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

#include <unistd.h>

namespace lazuli::command {
namespace {

/// Appends until there are `goal` bytes, or the file ends.
void read_until(std::size_t goal, const File& file, FilePrefix& prefix) {
    Buffer piece(std::min<std::size_t>(goal, 1 << 16));
    while (prefix.bytes().size() < goal) {
        const std::size_t count = file.read(piece);
        if (count == 0) {
            return;
        }
        prefix.append(Bytes(piece).first(count));
    }
}

} // namespace

Input::Input(File file) : file_(std::move(file)) {
    read_until(max_info_bytes, file_, prefix_);
}

Input Input::open(const std::string& path) {
    return Input(path == "-" ? File::standard(STDIN_FILENO, path) : File::open(path));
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
    throw Error(ErrorKind::NotThisFormat, prefix_.bytes().empty()
                                              ? "the file is empty"
                                              : "not a LazPaint (LZP), CZ or PNG picture");
}

Size Input::size() const {
    return kind() == Kind::Png ? png_size(prefix_.bytes()) : read_info(prefix_.bytes()).size;
}

Bytes Input::fetch(Part part) {
    if (kind() != Kind::Png) {
        return prefix_.fetch(part,
                             [this](std::span<std::uint8_t> space) { return file_.read(space); });
    }
    static_cast<void>(size()); // One that is too large is refused unread.
    read_until(SIZE_MAX, file_, prefix_);
    return prefix_.bytes();
}

} // namespace lazuli::command
