#include "host/blob.hpp"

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

constexpr int read_binary_mode = 2;
constexpr int write_binary_mode = 4;
constexpr int append_binary_mode = 6;

bool is_write_error(int error) {
    return error == ENOSPC || error == EDQUOT || error == EFBIG || error == EIO || error == EPIPE;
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

std::vector<std::uint8_t> read_picture_file(const Host& host, const std::string& path) {
    const Settings info(AcquireImageInfo());
    CopyMagickString(static_cast<char*>(info->filename), path.c_str(), sizeof info->filename);
    const Host reader(info.get(), host.exception());
    const Frames frame = reader.new_frame();
    Input input(reader, frame.get());
    const Bytes file = input.fetch(Part::Whole);
    return {file.begin(), file.end()};
}

Trial try_output(const Host& host, Frame* frame, const std::string& name, bool by_appending) {
    // ImageMagick makes the name and applies its policy even if it is given an open stream.
    const std::unique_ptr<std::FILE, Destroy<std::fclose>> nowhere(fmemopen(nullptr, 1, "w"));
    if (!nowhere) {
        throw std::bad_alloc();
    }
    const Settings settings(CloneImageInfo(host.info()));
    settings->file = by_appending ? nullptr : nowhere.get();
    settings->adjoin = MagickFalse;
    const std::string own_name = file_name(frame);
    set_file_name(frame, name);
    Complaint refusal(AcquireExceptionInfo());
    if (OpenBlob(settings.get(), frame, by_appending ? append_binary_mode : write_binary_mode,
                 refusal.get()) != MagickFalse) {
        CloseBlob(frame);
        refusal.reset();
    }
    Trial trial{file_name(frame), std::move(refusal)};
    set_file_name(frame, own_name);
    return trial;
}

void write_blob(const Host& host, Frame* frame, Bytes bytes) {
    host.check(OpenBlob(host.info(), frame, write_binary_mode, host.exception()) != MagickFalse,
               frame);

    errno = 0;
    const bool written = WriteBlob(frame, bytes.size(), bytes.data()) == std::ssize(bytes);
    int error = written ? 0 : errno != 0 ? errno : EIO;
    // A stream that will stay open is flushed here. The handle of any other stream may really be a
    // gzFile, which fflush() must not get.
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
        throw Failure(FileOpenError, std::string("cannot write: ") + std::strerror(error));
    }
}

} // namespace lazuli::magick
