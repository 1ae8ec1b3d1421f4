#include "files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

namespace lazuli {
namespace {

/// Without waiting for the other end of a FIFO.
int open_at_once(const std::string& path, int access) {
    return checked(::open(path.c_str(), access | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), path);
}

} // namespace

File File::open_regular(const std::string& path) {
    File file(open_at_once(path, O_RDONLY), path);
    struct stat status {};
    checked(fstat(file.descriptor_, &status), path);
    if (!S_ISREG(status.st_mode)) {
        throw FileError(path, S_ISDIR(status.st_mode) ? "is a directory" : "not a regular file");
    }
    return file;
}

File File::open(const std::string& path) {
    return {checked(::open(path.c_str(), O_RDONLY | O_NOCTTY | O_CLOEXEC), path), path};
}

File File::open_for_writing(const std::string& path) {
    File file(open_at_once(path, O_WRONLY), path);
    checked(fcntl(file.descriptor_, F_SETFL, 0), path); // From here on, waiting is right.
    return file;
}

File File::standard(int descriptor, const std::string& name) {
    return {checked(dup(descriptor), name), name};
}

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File::~File() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

std::size_t File::read(std::span<std::uint8_t> space) const {
    return static_cast<std::size_t>(
        checked(::read(descriptor_, space.data(), space.size()), name_));
}

std::uint64_t File::size() const {
    struct stat status {};
    checked(fstat(descriptor_, &status), name_);
    return static_cast<std::uint64_t>(status.st_size);
}

void File::read_at(std::uint64_t offset, std::span<std::uint8_t> space) const {
    while (!space.empty()) {
        const auto count = static_cast<std::size_t>(checked(
            pread(descriptor_, space.data(), space.size(), static_cast<off_t>(offset)), name_));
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

void File::write(Bytes bytes) const {
    while (!bytes.empty()) {
        const auto count = checked(::write(descriptor_, bytes.data(), bytes.size()), name_);
        bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
}

void File::write_at(std::uint64_t offset, Bytes bytes) const {
    while (!bytes.empty()) {
        const auto count = static_cast<std::size_t>(checked(
            pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset)), name_));
        offset += count;
        bytes = bytes.subspan(count);
    }
}

bool File::make_blank(std::uint64_t size) const {
    struct stat status {};
    checked(fstat(descriptor_, &status), name_);
    return S_ISREG(status.st_mode) &&
           checked(ftruncate(descriptor_, static_cast<off_t>(size)), name_) == 0;
}

std::uint64_t File::hole_at(std::uint64_t offset) const {
    const off_t data = lseek(descriptor_, static_cast<off_t>(offset), SEEK_DATA);
    const std::uint64_t end = data >= 0        ? static_cast<std::uint64_t>(data)
                              : errno == ENXIO ? size()
                                               : 0;
    return std::max(end, offset) - offset;
}

void File::copy_from(const File& source, Extent extent, std::optional<std::uint64_t> at) const {
    // Pieces that stay in the processor's cache, and that end at round places of this file, cost
    // less than copy_file_range() does for bytes that have moved within their pages.
    constexpr std::uint64_t piece_size = 256 << 10;
    std::uint64_t done = at ? std::min(source.hole_at(extent.offset), extent.size) : 0;
    if (at && extent.size - done > piece_size) {
        // It only saves time. If there is no room, the writes will say so.
        fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, static_cast<off_t>(*at + done),
                  static_cast<off_t>(extent.size - done));
    }
    Buffer buffer(std::min(piece_size, extent.size - done));
    while (done < extent.size) {
        const std::uint64_t place = at.value_or(0) + done;
        const auto piece =
            std::span(buffer).first(std::min(piece_size - place % piece_size, extent.size - done));
        source.read_at(extent.offset + done, piece);
        at ? write_at(place, piece) : write(piece);
        done += piece.size();
    }
}

void File::close() {
    checked(::close(std::exchange(descriptor_, -1)), name_);
}

void File::write_and_close(Bytes bytes) {
    write(bytes);
    close();
}

} // namespace lazuli
