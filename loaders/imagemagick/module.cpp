// The coder's entry points. No exception gets past this file into C.
#include "cz/coder.hpp"
#include "lzp/coder.hpp"
#include "writing.hpp"

#include <lazuli/error.hpp>
#include <lazuli/file.hpp>

namespace lazuli::magick {
namespace {

ExceptionType severity_for(ErrorKind kind) {
    switch (kind) {
    case ErrorKind::Unsupported:
        return CoderError;
    case ErrorKind::OverLimit:
    case ErrorKind::OutOfMemory:
        return ResourceLimitError;
    default:
        return CorruptImageError;
    }
}

bool succeeds(const Host& host, const auto& work) noexcept {
    try {
        work();
        return true;
    } catch (const Error& error) {
        host.report(severity_for(error.kind()), error.what());
    } catch (const Failure& failure) {
        host.report(failure.severity(), failure.what());
    } catch (const AlreadyReported&) {
        if (host.exception()->severity < ErrorException) {
            host.report(CoderError, "ImageMagick gave up without saying why");
        }
    } catch (const std::bad_alloc&) {
        host.report(ResourceLimitError, "out of memory");
    } catch (const std::exception& error) {
        host.report(CoderError, error.what());
    }
    return false;
}

/// Reads both families, since the content decides the format and the name does not.
Frame* read(const ImageInfo* info, ExceptionInfo* exception) {
    const Host host(info, exception);
    Frames frames;
    const bool done = succeeds(host, [&] {
        frames = host.new_frame();
        Input input(host, frames.get());
        const Format format = read_info(input.fetch(Part::Info)).format;
        (format == Format::Lzp ? read_lzp : read_cz)(host, input, frames.get());
    });
    return done ? frames.release() : nullptr;
}

template <auto Write>
#if LAZULI_MAGICK_MAJOR >= 7
MagickBooleanType write(const ImageInfo* info, Frame* frames, ExceptionInfo* exception) {
    const Host host(info, exception);
#else
MagickBooleanType write(const ImageInfo* info, Frame* frames) {
    const Host host(info, &frames->exception);
#endif
    return succeeds(host, [&] { Write(host, frames); }) ? MagickTrue : MagickFalse;
}

struct Family {
    const char* description;
    const char* mime_type;
    EncodeImageHandler* encoder;
    bool holds_many_frames;
};

constexpr Family lzp_family{"LazPaint image", "image/x-lazpaint", write<write_lzp>, true};
constexpr Family cz_family{"LUCA System image", "image/x-cz", write<write_cz>, false};

/// libvips and other programs ask ImageMagick this before they let it read a file.
MagickBooleanType begins_like(std::string_view format, Bytes start) noexcept {
    const auto version = cz::sniff_version(start);
    const bool matches = version ? format == "CZ" + std::to_string(*version)
                                 : format == "LZP" && sniff(start) == Format::Lzp;
    return matches ? MagickTrue : MagickFalse;
}

std::size_t register_format(const char* name, const Family& family, IsImageFormatHandler* test) {
#if LAZULI_MAGICK_MAJOR >= 7
    MagickInfo* entry = AcquireMagickInfo(name, name, family.description);
    if (!family.holds_many_frames) {
        entry->flags ^= CoderAdjoinFlag;
    }
#else
    MagickInfo* entry = SetMagickInfo(name);
    entry->description = ConstantString(family.description);
    entry->magick_module = ConstantString(name);
    entry->adjoin = family.holds_many_frames ? MagickTrue : MagickFalse;
#endif
    entry->mime_type = ConstantString(family.mime_type);
    entry->magick = test;
    entry->decoder = read;
    entry->encoder = family.encoder;
    RegisterMagickInfo(entry);
    return MagickImageCoderSignature;
}

} // namespace

// ImageMagick loads the module once for each name, and calls that name's functions.
#define LAZULI_FORMAT(NAME, family)                                                                \
    extern "C" std::size_t Register##NAME##Image() {                                               \
        return register_format(#NAME, family, [](const unsigned char* start, std::size_t size) {   \
            return begins_like(#NAME, {start, size});                                              \
        });                                                                                        \
    }                                                                                              \
    extern "C" void Unregister##NAME##Image() {                                                    \
        UnregisterMagickInfo(#NAME);                                                               \
    }

LAZULI_FORMAT(LZP, lzp_family)
LAZULI_FORMAT(CZ, cz_family)
LAZULI_FORMAT(CZ0, cz_family)
LAZULI_FORMAT(CZ1, cz_family)
LAZULI_FORMAT(CZ2, cz_family)
LAZULI_FORMAT(CZ3, cz_family)
LAZULI_FORMAT(CZ4, cz_family)
LAZULI_FORMAT(CZ5, cz_family)

} // namespace lazuli::magick
