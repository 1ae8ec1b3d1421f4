#include "blob.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>

// MagickCore exports these for coders, but installs no header that declares them.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
MagickBooleanType OpenBlob(const ImageInfo*, Image*, int mode, ExceptionInfo*);
MagickBooleanType CloseBlob(Image*);
#if LAZULI_MAGICK_MAJOR >= 7
ssize_t ReadBlob(Image*, size_t, void*);
ssize_t WriteBlob(Image*, size_t, const void*);
#else
ssize_t ReadBlob(Image*, size_t, unsigned char*);
ssize_t WriteBlob(Image*, size_t, const unsigned char*);
#endif
}
// NOLINTEND(readability-identifier-naming)

namespace lazuli::magick {
namespace {

namespace fs = std::filesystem;

constexpr int read_binary_mode = 2;
constexpr int write_binary_mode = 4;

/// Empty unless the output goes, by name, to a regular file that exists.
fs::path regular_output(const Host& host, const Frame* frame) {
    const fs::path path = static_cast<const char*>(frame->filename);
    std::error_code absent;
    const bool by_name =
        host.info()->blob == nullptr && host.info()->file == nullptr && path != "-";
    return by_name && fs::is_regular_file(fs::symlink_status(path, absent)) ? path : fs::path();
}

[[noreturn]] void fail_to_write(int error) {
    throw Failure(FileOpenError, std::string("cannot write: ") + std::strerror(error));
}

/// Opening a file empties it, so an old one is given up only if the new one will fit.
void check_room_to_replace(const fs::path& path, std::uint64_t size) {
    std::error_code unknown;
    const fs::space_info space = fs::space(path, unknown);
    if (!unknown && space.capacity > 0 && space.free + fs::file_size(path, unknown) < size) {
        fail_to_write(ENOSPC);
    }
}

} // namespace

Input::Input(const Host& host, Frame* frame) : frame_(frame) {
    host.check(OpenBlob(host.info(), frame, read_binary_mode, host.exception()) != MagickFalse,
               frame);
}

Input::~Input() {
    CloseBlob(frame_);
}

Bytes Input::fetch(Part part) {
    return file_.fetch(part, [this](std::span<std::uint8_t> space) {
        return static_cast<std::size_t>(
            std::max<ssize_t>(ReadBlob(frame_, space.size(), space.data()), 0));
    });
}

void write_output(const Host& host, Frame* frame, Bytes bytes) {
    check_room_to_replace(regular_output(host, frame), bytes.size());
    host.check(OpenBlob(host.info(), frame, write_binary_mode, host.exception()) != MagickFalse,
               frame);

    // Flushed here, since what CloseBlob() returns means different things in different releases.
    errno = 0;
    std::FILE* stream = GetBlobFileHandle(frame);
    const bool written = WriteBlob(frame, bytes.size(), bytes.data()) == std::ssize(bytes) &&
                         (stream == nullptr || std::fflush(stream) == 0);
    const int error = written || errno == 0 ? EIO : errno;
    CloseBlob(frame);
    if (!written) {
        std::error_code absent;
        fs::remove(regular_output(host, frame), absent);
        fail_to_write(error);
    }
}

} // namespace lazuli::magick
