#include "helpers/system/linux.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lazuli {
namespace {

int open_with(const std::string& path, int flags) {
    return repeat_after_signals([&] { return ::open(path.c_str(), flags | O_NOCTTY | O_CLOEXEC); });
}

/// Does not wait for the other end of a named pipe. It does wait for a lease, which file servers
/// take on the files that their clients have open.
File open_at_once(const std::string& path, int access) {
    const int descriptor = open_with(path, access | O_NONBLOCK);
    const bool is_leased = descriptor < 0 && errno == EWOULDBLOCK;
    return {checked(is_leased ? open_with(path, access) : descriptor, path), path};
}

struct stat status_of_open(const File& file) {
    struct stat status {};
    checked(fstat(descriptor_of(file), &status), file.name());
    return status;
}

std::size_t bytes_moved_by(const auto& call, const std::string& name) {
    return static_cast<std::size_t>(checked(repeat_after_signals(call), name));
}

} // namespace

File File::open_regular(const std::string& path) {
    File file = open_at_once(path, O_RDONLY);
    if (const mode_t mode = status_of_open(file).st_mode; !S_ISREG(mode)) {
        throw FileError(path, S_ISDIR(mode) ? "is a directory" : "not a regular file");
    }
    return file;
}

File File::open(const std::string& path) {
    return {checked(open_with(path, O_RDONLY), path), path};
}

File File::open_for_writing(const std::string& path) {
    File file = open_at_once(path, O_WRONLY);
    checked(fcntl(descriptor_of(file), F_SETFL, 0), path); // Writes do wait for a pipe's reader.
    return file;
}

File File::hold(const std::string& path) {
    return {checked(open_with(path, O_PATH), path), path};
}

File File::standard_input() {
    return {checked(dup(STDIN_FILENO), "-"), "-"};
}

File File::standard_output() {
    return {checked(dup(STDOUT_FILENO), "standard output"), "standard output"};
}

File::~File() {
    if (handle_ != closed) {
        ::close(descriptor_of(*this));
    }
}

std::optional<FileVersion> File::version() const {
    const struct stat status = status_of_open(*this);
    return S_ISREG(status.st_mode) ? std::optional(version_in(status)) : std::nullopt;
}

std::size_t File::read_some(std::span<std::uint8_t> space,
                            std::optional<std::uint64_t> offset) const {
    const int descriptor = descriptor_of(*this);
    const auto call = [&] {
        return offset ? pread(descriptor, space.data(), space.size(), static_cast<off_t>(*offset))
                      : ::read(descriptor, space.data(), space.size());
    };
    return bytes_moved_by(call, name_);
}

std::size_t File::write_some(Bytes bytes, std::optional<std::uint64_t> offset) const {
    const int descriptor = descriptor_of(*this);
    const auto call = [&] {
        return offset ? pwrite(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(*offset))
                      : ::write(descriptor, bytes.data(), bytes.size());
    };
    return bytes_moved_by(call, name_);
}

void File::cut_to(std::uint64_t size) const {
    checked(ftruncate(descriptor_of(*this), static_cast<off_t>(size)), name_);
}

void File::start_flush() const {
    sync_file_range(descriptor_of(*this), 0, 0, SYNC_FILE_RANGE_WRITE);
}

void File::flush() const {
    // EINVAL means that this file system has no way to flush.
    if (repeat_after_signals([&] { return fsync(descriptor_of(*this)); }) != 0 && errno != EINVAL) {
        checked(-1, name_);
    }
}

void File::close() {
    checked(::close(static_cast<int>(std::exchange(handle_, closed))), name_);
}

} // namespace lazuli
