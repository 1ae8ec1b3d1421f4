// Usage: draw-pictures DIRECTORY
// Stand-ins for real pictures: a few large ones in DIRECTORY, and a game's worth in DIRECTORY/game.
#include "support/samples.hpp"

#include <algorithm>
#include <cmath>

namespace lazuli::test {
namespace {

/// Slow waves of colour under a sensor's noise, of which a painting has less.
Image scenery(Size size, std::uint32_t noise, Random& random) {
    Image image(size);
    const auto phase = static_cast<float>(random.below(100));
    for (std::uint32_t y = 0; y < size.height; ++y) {
        for (std::uint32_t x = 0; x < size.width; ++x) {
            const auto grain = static_cast<float>(random.below(noise + 1));
            const auto wave = [&](float length) {
                const float across = std::sin(static_cast<float>(x) / length + phase);
                const float down = std::sin(static_cast<float>(y) / length + 3 * across);
                return static_cast<std::uint8_t>(120 + 50 * across + 60 * down + grain);
            };
            image.view().row(y)[x] = {wave(90), wave(130), wave(210), 255};
        }
    }
    return image;
}

/// Scenery in an oval with a soft edge, and nothing around it.
Image sprite(Size size, Random& random) {
    Image image = scenery(size, 1, random);
    for (std::uint32_t y = 0; y < size.height; ++y) {
        for (std::uint32_t x = 0; x < size.width; ++x) {
            const double radius = std::hypot(2.6 * x / size.width - 1.3, 2.0 * y / size.height - 1);
            Rgba& pixel = image.view().row(y)[x];
            pixel.a = static_cast<std::uint8_t>(255 * std::clamp(40 * (1 - radius), 0.0, 1.0));
            pixel = pixel.a == 0 ? Rgba{255, 255, 255, 0} : pixel;
        }
    }
    return image;
}

Buffer as_cz(std::uint8_t version, std::uint16_t depth, const Image& image) {
    cz::Header header = cz::Header::usual(version, image.size());
    header.depth = depth;
    return cz::apply_edit({header}, header, image.view()).bytes;
}

void draw(const std::filesystem::path& directory) {
    Random random(1);
    std::filesystem::create_directories(directory / "game");
    const Image photo = scenery({1'920, 1'080}, 6, random);
    write_file(directory / "photo.lzp", lzp::write(Picture(photo.view()), "Photo"));
    write_file(directory / "photo.cz3", as_cz(3, 32, photo));
    write_file(directory / "photo.cz4", as_cz(4, 32, photo));
    write_file(directory / "art.cz1", as_cz(1, 8, sprite({1'024, 1'024}, random)));

    // Backgrounds, figures and indexed buttons.
    for (std::uint32_t n = 0; n < 100; ++n) {
        const Buffer file = n % 4 == 0 ? as_cz(3, 32, scenery({1'280, 720}, 2, random))
                            : n % 4 == 3
                                ? as_cz(1, 8, sprite({320 + n, 120}, random))
                                : as_cz(n % 4 == 1 ? 3 : 4, 32, sprite({600 + n, 960}, random));
        write_file(directory / "game" / ("PICTURE" + std::to_string(n)), file);
    }
}

} // namespace
} // namespace lazuli::test

int main(int argc, char** argv) try {
    if (argc != 2) {
        return 2;
    }
    lazuli::test::draw(argv[1]);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
