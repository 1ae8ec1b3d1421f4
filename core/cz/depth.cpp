// Choosing the depth of a new file.
#include "cz/palette/exact.hpp"
#include "ground/errors.hpp"
#include "pixels/opacity.hpp"

#include <lazuli/cz.hpp>

namespace lazuli::cz {
namespace {

bool depth_holds(const Header& header, const Picture& picture) {
    if (const std::size_t entries = header.palette_size(); entries > 0) {
        return to_indexed(picture, std::vector<Rgba>(entries)).has_value();
    }
    return header.depth != 24 ||
           picture.decode_while(
               [](std::uint32_t /*first_row*/, ConstPixelView band) { return is_opaque(band); });
}

} // namespace

Header Header::with_depth(std::uint16_t new_depth) const {
    return guarded([&] {
        Header header = *this;
        if (version == 2 ? new_depth == 8 : version != 4) {
            header.depth = new_depth;
        }
        return header;
    });
}

Header Header::with_depth_for(const Picture& picture, std::uint16_t highest) const {
    return guarded([&] {
        const bool needs_8 = highest >= 8 && depth == 4 && !depth_holds(*this, picture);
        const Header header = needs_8 ? with_depth(8) : *this;
        return highest >= 32 && !depth_holds(header, picture) ? header.with_depth(32) : header;
    });
}

} // namespace lazuli::cz
