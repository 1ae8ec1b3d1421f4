#include "files.hpp"

#include <fcntl.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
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

bool remove_prefix(std::string_view& text, std::string_view prefix) {
    const bool found =
        text.size() >= prefix.size() && strncasecmp(text.data(), prefix.data(), prefix.size()) == 0;
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

/// Without waiting for the other end of a FIFO.
int open_at_once(const std::string& path, int access) {
    return checked(open(path.c_str(), access | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), path);
}

/// Whoever made the empty file may hold it open, as Xfce's tumbler does, and would miss a new one.
void fill_placeholder(const std::string& path, Bytes bytes) {
    File file(open_at_once(path, O_WRONLY), path);
    try {
        file.write_and_close(bytes);
    } catch (const FileError&) {
        std::error_code ignored;
        fs::resize_file(path, 0, ignored);
        throw;
    }
}

} // namespace

std::string to_path(const std::string& path_or_uri) {
    std::string_view rest = path_or_uri;
    if (!remove_prefix(rest, "file:/")) {
        return path_or_uri;
    }
    if (remove_prefix(rest, "/") && !remove_prefix(rest, "/") &&
        !remove_prefix(rest, "localhost/")) {
        throw FileError(path_or_uri, "not a file on this machine");
    }
    std::string path = "/";
    while (!rest.empty()) {
        auto byte = static_cast<std::uint8_t>(rest[0]);
        if (byte == '%' &&
            (rest.size() < 3 ||
             std::from_chars(&rest[1], &rest[2] + 1, byte, 16).ptr != &rest[2] + 1 || byte == 0)) {
            throw FileError(path_or_uri, "not a valid URI");
        }
        path += static_cast<char>(byte);
        rest.remove_prefix(rest[0] == '%' ? 3 : 1);
    }
    return path;
}

File File::open_regular(const std::string& path) {
    File file(open_at_once(path, O_RDONLY), path);
    struct stat status {};
    checked(fstat(file.descriptor_, &status), path);
    if (!S_ISREG(status.st_mode)) {
        throw FileError(path, S_ISDIR(status.st_mode) ? "is a directory" : "not a regular file");
    }
    return file;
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
    checked(fcntl(descriptor_, F_SETFL, 0), name_); // From here on, waiting is right.
    while (!bytes.empty()) {
        const auto count = checked(write(descriptor_, bytes.data(), bytes.size()), name_);
        bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
    checked(close(std::exchange(descriptor_, -1)), name_);
}

void replace_file(const std::string& path, Bytes bytes) {
    std::error_code absent;
    if (const auto status = fs::status(path, absent);
        fs::exists(status) && !fs::is_regular_file(status)) {
        File(open_at_once(path, O_WRONLY), path).write_and_close(bytes); // Such as /dev/stdout.
        return;
    }

    if (fs::is_empty(path, absent) && !absent) {
        fill_placeholder(path, bytes);
        return;
    }

    const fs::path behind_links = fs::canonical(path, absent);
    const fs::path target = absent ? fs::path(path) : behind_links;
    std::string temporary = target.parent_path() / ".lazuli-XXXXXX";
    const int descriptor = checked(mkostemp(temporary.data(), O_CLOEXEC), path);
    try {
        File file(descriptor, path);
        const mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask); // Some file systems have no modes, which does no harm.
        file.write_and_close(bytes);
        checked(rename(temporary.c_str(), target.c_str()), path);
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
}

} // namespace lazuli
