#include "support/checks.hpp"

#include <png.h>

#include <algorithm>
#include <utility>

namespace lazuli::test {
namespace {

/// By libpng, with the format that the file has.
std::pair<Image, png_uint_32> read_back(const Buffer& file) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    EXPECT_NE(png_image_begin_read_from_memory(&png, file.data(), file.size()), 0);
    Image image({png.width, png.height});
    const png_uint_32 stored = std::exchange(png.format, PNG_FORMAT_RGBA);
    EXPECT_NE(png_image_finish_read(&png, nullptr, image.pixels().data(), 0, nullptr), 0);
    return {image, stored};
}

TEST(Png, KeepsEveryPixel) {
    Random random(1);
    for (const Size size : {Size{1, 1}, {37, 5}, {900, 700}}) {
        Image image = random.image(size);
        image.pixels().back().a = 0;
        const ConstPixelView view = std::as_const(image).view();
        EXPECT_TRUE(read_back(write_png(view, {.rgb_if_opaque = true, .level = 0})) ==
                    std::pair(image, PNG_FORMAT_RGBA));
        std::ranges::for_each(image.pixels(), [](Rgba& pixel) { pixel.a = 255; });
        EXPECT_TRUE(read_back(write_png(view, {.rgb_if_opaque = true})) ==
                    std::pair(image, PNG_FORMAT_RGB));
        EXPECT_EQ(read_back(write_png(view)).second, PNG_FORMAT_RGBA);
    }
}

TEST(Png, Indexed) {
    const std::vector<Rgba> palette{{1, 2, 3, 0}, {4, 5, 6, 255}};
    const auto [image, format] = read_back(write_png({1, 2}, palette, Buffer{1, 0}));
    EXPECT_EQ(format, PNG_FORMAT_RGBA_COLORMAP);
    EXPECT_TRUE(std::ranges::equal(image.pixels(), std::array{palette[1], palette[0]}));
    EXPECT_REFUSED(write_png({1, 2}, palette, Buffer{1, 2}), Unsupported, "an index for each");
}

TEST(Png, Refusals) {
    const Image empty;
    const Image dot({1, 1});
    EXPECT_REFUSED(write_png(empty.view()), Unsupported, "cannot be 0x0");
    const PngOptions failing{.compress = [](Bytes, auto) { return std::size_t{0}; }};
    EXPECT_REFUSED(write_png(dot.view(), failing), Unsupported, "compressor failed");
}

} // namespace
} // namespace lazuli::test
