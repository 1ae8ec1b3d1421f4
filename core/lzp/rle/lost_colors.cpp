#include "ground/errors.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::lzp {

bool rle_loses_colors(const Picture& picture) {
    return guarded([&] {
        std::optional<Rgba> background;
        return !picture.decode_while([&](std::uint32_t /*first_row*/, ConstPixelView band) {
            for (std::uint32_t y = 0; y < band.size.height; ++y) {
                for (const Rgba pixel : band.row(y)) {
                    // RLE stores a transparent pixel as four zeros, so those are kept.
                    if (pixel.a != 0 || pixel == Rgba{}) {
                        continue;
                    }
                    if (pixel != background.value_or(pixel)) {
                        return false;
                    }
                    background = pixel;
                }
            }
            return true;
        });
    });
}

} // namespace lazuli::lzp
