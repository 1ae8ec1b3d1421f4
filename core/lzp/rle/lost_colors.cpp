#include "ground/errors.hpp"

#include <lazuli/lzp.hpp>

#include <algorithm>

namespace lazuli::lzp {

bool rle_loses_colors(const Picture& picture) {
    // RLE stores a transparent pixel as four zeros.
    const auto is_kept = [](Rgba pixel) { return pixel.a != 0 || pixel == Rgba{}; };
    return guarded([&] {
        return !picture.decode_while([&](std::uint32_t /*first_row*/, ConstPixelView band) {
            bool all_are_kept = true;
            for (std::uint32_t y = 0; y < band.size.height; ++y) {
                all_are_kept &= std::ranges::all_of(band.row(y), is_kept);
            }
            return all_are_kept;
        });
    });
}

} // namespace lazuli::lzp
