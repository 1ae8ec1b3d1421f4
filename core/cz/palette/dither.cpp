#include "cz/palette/dither.hpp"

#include "cz/palette/colors.hpp"
#include "cz/palette/nearest.hpp"

namespace lazuli::cz {

void diffuse_errors(ConstPixelView pixels, IndexedImage& indexed) {
    const NearestEntry nearest(indexed.palette);
    const std::size_t width = pixels.size.width;
    std::vector<Shade> here(width + 2);
    std::vector<Shade> below(width + 2);
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        for (std::size_t x = 0; x < width; ++x) {
            const Rgba color = pixels.row(y)[x];
            std::uint8_t& index = indexed.indices[y * width + x];
            if (is_transparent(color) || indexed.palette[index] == color) {
                continue;
            }
            here[x + 1].add(Shade(color), 1);
            Shade error(here[x + 1].color()); // Clamped, or an error could grow without end.
            index = static_cast<std::uint8_t>(nearest.to(error, color.a == 255));
            error.add(Shade(indexed.palette[index]), -1);
            here[x + 2].add(error, 7 / 16.0F);
            below[x].add(error, 3 / 16.0F);
            below[x + 1].add(error, 5 / 16.0F);
            below[x + 2].add(error, 1 / 16.0F);
        }
        here.swap(below);
        std::ranges::fill(below, Shade());
    }
}

} // namespace lazuli::cz
