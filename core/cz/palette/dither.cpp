#include "cz/palette/dither.hpp"

#include "cz/palette/colors.hpp"
#include "cz/palette/quantizer.hpp"

namespace lazuli::cz {

void diffuse_errors(const Image& image, IndexedImage& indexed) {
    const std::vector<Shade> shades = shades_of(indexed.palette);
    const std::size_t width = image.size().width;
    std::vector<Shade> here(width + 2);
    std::vector<Shade> below(width + 2);
    for (std::size_t row = 0; row < indexed.indices.size(); row += width) {
        for (std::size_t x = 0; x < width; ++x) {
            const Rgba color = image.pixels()[row + x];
            std::uint8_t& index = indexed.indices[row + x];
            if (is_transparent(color) || indexed.palette[index] == color) {
                continue;
            }
            here[x + 1].add(Shade(color), 1);
            Shade error(here[x + 1].color()); // Clamped, or an error could grow without end.
            index = static_cast<std::uint8_t>(nearest(error, shades));
            error.add(shades[index], -1);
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
