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

/// Grows by as much of `count` as is a hole in `source`, if it can, and returns by how much.
std::uint64_t File::skip_hole_of(const File& source, std::uint64_t offset,
                                 std::uint64_t count) const {
    const auto start = static_cast<off_t>(offset);
    off_t data = lseek(source.descriptor_, start, SEEK_DATA);
    if (data < 0 && errno == ENXIO) {
        data = static_cast<off_t>(source.size());
    }
    const off_t hole = std::min(data - start, static_cast<off_t>(count));
    const off_t end = lseek(descriptor_, 0, SEEK_CUR) + hole;
    if (hole <= 0 || end < hole || ftruncate(descriptor_, end) != 0) {
        return 0;
    }
    checked(lseek(descriptor_, end, SEEK_SET), name_);
    return static_cast<std::uint64_t>(hole);
}

void File::copy_from(const File& source, std::uint64_t offset, std::uint64_t count) const {
    constexpr std::uint64_t buffer_size = 256 << 10;
    std::vector<std::uint8_t> buffer;
    const std::uint64_t end = offset + count;
    offset += skip_hole_of(source, offset, count);
    while (offset < end) {
        auto from = static_cast<off_t>(offset);
        const ssize_t copied =
            buffer.empty()
                ? copy_file_range(source.descriptor_, &from, descriptor_, nullptr, end - offset, 0)
                : 0;
        if (copied > 0) {
            offset += static_cast<std::uint64_t>(copied);
            continue;
        }
        // The plain way also finds out which of the files is at fault.
        buffer.resize(std::min(buffer_size, end - offset));
        source.read_at(offset, buffer);
        write(buffer);
        offset += buffer.size();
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
