#include "ground/errors.hpp"

#include <lazuli/png.hpp>

#include <png.h>

namespace lazuli {

std::vector<std::uint8_t> write_png(ConstPixelView pixels, int level) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.flags = level < 6 ? PNG_IMAGE_FLAG_FAST : 0;
    png.width = pixels.size.width;
    png.height = pixels.size.height;
    png.format = PNG_FORMAT_RGBA;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    auto bytes = guarded([&] { return std::vector<std::uint8_t>(size); });
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, pixels.pixels,
                                  static_cast<png_int_32>(pixels.stride), nullptr) == 0) {
        throw_out_of_memory();
    }
    bytes.resize(size);
    return bytes;
}

} // namespace lazuli
