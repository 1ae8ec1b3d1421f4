// Pictures so large that their decoders take the ways that hold little.
#include "support/checks.hpp"
#include "support/spelling.hpp"

#include <cstring>

namespace lazuli::test {
namespace {

constexpr Size large{4'099, 4'100};

/// Plain enough to be one LZW chunk, with a mark in some rows that shows their order.
Image plain_picture() {
    Image image(large);
    for (std::uint32_t y = 0; y < large.height; y += 97) {
        image.view().row(y)[y % large.width] = {static_cast<std::uint8_t>(y), 1, 2, 3};
    }
    return image;
}

void expect_in_bands(const Buffer& file, const Image& expected) {
    std::uint32_t good_rows = 0;
    open_picture(file).decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            const auto row = expected.view().row(first_row + y);
            good_rows +=
                std::memcmp(row.data(), band.row(y).data(), row.size_bytes()) == 0 ? 1U : 0;
        }
    });
    EXPECT_EQ(good_rows, expected.size().height);
}

TEST(Streaming, LongCzChunks) {
    const Image image = plain_picture();
    for (const std::uint8_t version : Buffer{2, 4}) {
        const Buffer file = cz::write({.version = version, .size = large}, Picture(image.view()));
        ASSERT_EQ(file[15], 1) << "chunks";
        expect_in_bands(file, image);
    }
}

TEST(Streaming, DamageLateInALongChunk) {
    const Image image = plain_picture();
    const Buffer file = cz::write({.version = 1, .size = large}, Picture(image.view()));
    EXPECT_REFUSED(decode(patched(file, file.size() - 20, {0xFF, 0xFF})), Corrupt,
                   "code 65535 is not yet defined");
}

TEST(Streaming, BottomUpZStream) {
    const Image image = plain_picture();
    Buffer stored = u32s({static_cast<std::int64_t>(image.pixels().size_bytes())});
    for (std::uint32_t y = large.height; y-- > 0;) {
        const std::size_t start = stored.size();
        stored.resize(start + image.view().stride);
        const auto [r, g, b, a] = image.view().row(y)[y % large.width];
        std::ranges::copy(Buffer{b, g, r, a}, &stored[start + sizeof(Rgba) * (y % large.width)]);
    }
    const Buffer bounds = u32s({0, 0, large.width, large.height, 1, 1});
    expect_in_bands(lzp_image(large, "", bounds + sized(deflated(stored))), image);
}

} // namespace
} // namespace lazuli::test
