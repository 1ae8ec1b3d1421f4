// The parts of File that are the same on every system.
#include "helpers/system/file.hpp"

namespace lazuli {

std::uint64_t File::size() const {
    return expected_ ? expected_->size : version().value_or(FileVersion()).size;
}

void File::check_version() const {
    if (!expected_) {
        return;
    }
    const FileVersion now = version().value_or(FileVersion());
    if (now.size != expected_->size || now.modified != expected_->modified ||
        (expected_->touched && now.touched != expected_->touched)) {
        throw FileError(name_, changed_while_it_was_read);
    }
}

std::size_t File::read(std::span<std::uint8_t> space) const {
    const std::size_t count = read_some(space, std::nullopt);
    check_version();
    return count;
}

void File::read_at(std::uint64_t offset, std::span<std::uint8_t> space) const {
    while (!space.empty()) {
        const std::size_t count = read_some(space, offset);
        check_version();
        if (count == 0) {
            throw FileError(name_, "it was cut off while it was read");
        }
        offset += count;
        space = space.subspan(count);
    }
}

Buffer File::read_start(std::uint64_t count) const {
    Buffer start(std::min(count, size()));
    read_at(0, start);
    return start;
}

void File::write(Bytes bytes, std::optional<std::uint64_t> offset) const {
    for (std::size_t done = 0; done < bytes.size();) {
        const std::size_t count = write_some(bytes.subspan(done), offset ? *offset + done : offset);
        if (count == 0) {
            throw FileError(name_, "it accepts no more bytes, so the drive may be full");
        }
        done += count;
    }
}

std::function<Bytes()> pieces_of(const File& file, Extent extent) {
    constexpr std::uint64_t piece_size = 256 << 10;
    return [&file, rest = extent, piece = Buffer()]() mutable {
        piece.resize(std::min(rest.size, std::uint64_t{piece_size}));
        file.read_at(rest.offset, piece);
        rest = {rest.offset + piece.size(), rest.size - piece.size()};
        return Bytes(piece);
    };
}

} // namespace lazuli
