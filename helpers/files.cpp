#include "files.hpp"

#include "signals.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

namespace lazuli {
namespace {

namespace fs = std::filesystem;

/// Passes on the result of a system call, unless it failed.
auto checked(auto result, const std::string& name) {
    if (result < 0) {
        throw FileError(name, std::strerror(errno));
    }
    return result;
}

/// Without waiting for the other end of a FIFO.
int open_at_once(const std::string& path, int access) {
    return checked(::open(path.c_str(), access | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), path);
}

/// Unlike mkstemp(), gives it the mode of any new file. Returns its descriptor and its name.
std::pair<int, std::string> create_beside(const std::string& path) {
    static std::atomic<unsigned> serial = 0;
    while (true) {
        const std::string name = fs::path(path).replace_filename(
            ".lazuli-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
        const int descriptor = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return {checked(descriptor, path), name};
        }
    }
}

int rename_unless_it_exists(const char* from, const char* to) {
    const int result = renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE);
    if (result == 0 || errno != EINVAL) {
        return result;
    }
    // This file system cannot do it in one step.
    if (struct stat status{}; lstat(to, &status) == 0) {
        errno = EEXIST;
        return -1;
    }
    return rename(from, to);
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
        close(descriptor_);
    }
}

std::size_t File::read(std::span<std::uint8_t> space) const {
    return static_cast<std::size_t>(
        checked(::read(descriptor_, space.data(), space.size()), name_));
}

void File::write_and_close(Bytes bytes) {
    while (!bytes.empty()) {
        const auto count = checked(write(descriptor_, bytes.data(), bytes.size()), name_);
        bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
    checked(close(std::exchange(descriptor_, -1)), name_);
}

void write_whole(const std::string& path, Bytes bytes, Existing existing) {
    const Uninterrupted until_it_is_whole_or_gone;
    const auto [descriptor, temporary] = create_beside(path);
    try {
        File file(descriptor, path);
        if (struct stat old{}; lstat(path.c_str(), &old) == 0 && S_ISREG(old.st_mode)) {
            fchmod(descriptor, old.st_mode & 0777); // Some file systems have no modes: no harm.
        }
        file.write_and_close(bytes);
        const auto put = existing == Existing::Replace ? rename : rename_unless_it_exists;
        checked(put(temporary.c_str(), path.c_str()), path);
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
}

void write_through_links(const std::string& path, Bytes bytes, Existing existing) {
    std::error_code absent;
    if (const auto status = fs::status(path, absent);
        fs::exists(status) && !fs::is_regular_file(status)) {
        File::open_for_writing(path).write_and_close(bytes); // Such as /dev/stdout.
        return;
    }
    const fs::path target = fs::is_symlink(path, absent) ? fs::canonical(path, absent) : "";
    write_whole(target.empty() ? path : target.string(), bytes, existing);
}

} // namespace lazuli
