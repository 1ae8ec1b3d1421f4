// The core's PNG writer, with libdeflate in place of zlib: an export spends most of its time
// compressing, and libdeflate is much faster.
#include "pictures/png/png.hpp"

#include <lazuli/png.hpp>

#include <libdeflate.h>

#include <memory>

namespace lazuli::command {
namespace {

PngOptions options_for(Effort effort, bool rgb_if_opaque = true) {
    const auto compress = [effort](Bytes data, std::span<std::uint8_t> room) {
        const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
            libdeflate_alloc_compressor(effort == Effort::Fast ? 1 : 7),
            libdeflate_free_compressor);
        if (!compressor) {
            throw std::bad_alloc();
        }
        return libdeflate_zlib_compress(compressor.get(), data.data(), data.size(), room.data(),
                                        room.size());
    };
    return {.rgb_if_opaque = rgb_if_opaque, .compress = compress};
}

} // namespace

Buffer encode_png(const Image& image, Effort effort) {
    return write_png(image.view(), options_for(effort));
}

Buffer encode_rgba_png(const Image& image, Effort effort) {
    return write_png(image.view(), options_for(effort, false));
}

Image pixels_for_png(const Picture& picture) {
    return picture.size().area() > 0 ? picture.decode() : Image({1, 1});
}

Buffer encode_png(const cz::IndexedImage& image, Effort effort) {
    return write_png(image.size, image.palette, image.indices, options_for(effort));
}

} // namespace lazuli::command
