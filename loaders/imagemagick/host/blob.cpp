#include "host/blob.hpp"

#include <sys/resource.h>

#include <cerrno>
#include <cstring>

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

bool is_plain_file(const fs::path& path) {
    std::error_code absent;
    return fs::is_regular_file(fs::symlink_status(path, absent));
}

bool is_write_error(int error) {
    return error == ENOSPC || error == EDQUOT || error == EFBIG || error == EIO || error == EPIPE;
}

[[noreturn]] void fail_to_write(int error) {
    throw Failure(FileOpenError, std::string("cannot write: ") + std::strerror(error));
}

/// Opening a file empties it, so an old one is given up only if the new one will fit.
void check_room_to_replace(const fs::path& path, std::uint64_t size) {
    std::error_code unknown;
    if (!fs::is_regular_file(path, unknown)) {
        return;
    }
    const fs::space_info space = fs::space(path, unknown);
    if (!unknown && space.capacity > 0 && space.free + fs::file_size(path, unknown) < size) {
        fail_to_write(ENOSPC);
    }
    if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < size) {
        fail_to_write(EFBIG);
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

fs::path output_path(const Host& host, Frame* frame) {
    const bool by_name = host.info()->blob == nullptr && host.info()->file == nullptr &&
                         std::strcmp(static_cast<const char*>(frame->filename), "-") != 0;
    return by_name ? host.output_name(frame) : "";
}

void write_output(const Host& host, Frame* frame, Bytes bytes) {
    const fs::path path = output_path(host, frame);
    check_room_to_replace(path, bytes.size());
    host.check(OpenBlob(host.info(), frame, write_binary_mode, host.exception()) != MagickFalse,
               frame);

    errno = 0;
    const bool written = WriteBlob(frame, bytes.size(), bytes.data()) == std::ssize(bytes);
    int error = written ? 0 : errno != 0 ? errno : EIO;
    // A stream that will stay open is flushed here. Any other may be a gzFile in disguise.
    std::FILE* stream = IsBlobExempt(frame) != MagickFalse ? GetBlobFileHandle(frame) : nullptr;
    if (stream != nullptr && std::fflush(stream) != 0) {
        error = errno;
    }
    // What CloseBlob() returns means different things in different releases.
    errno = 0;
    CloseBlob(frame);
    if (error == 0 && is_write_error(errno)) {
        error = errno;
    }
    if (error != 0) {
        if (std::error_code ignored; is_plain_file(path)) {
            fs::remove(path, ignored);
        }
        fail_to_write(error);
    }
}

} // namespace lazuli::magick
