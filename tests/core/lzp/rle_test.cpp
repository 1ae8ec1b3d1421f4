#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

/// What `stream` expands to, as the one plane of an opaque grey row.
Buffer expand(const Buffer& stream, std::size_t count) {
    const Image row =
        decode(lzp_file({static_cast<std::uint32_t>(count), 1}, Buffer{0x0B} + sized(stream)));
    Buffer values;
    for (const Rgba pixel : row.pixels()) {
        values.push_back(pixel.r);
    }
    return values;
}

void expect_expansion(const Buffer& stream, const Buffer& values) {
    for_each_variant([&] {
        EXPECT_EQ(expand(stream, values.size()), values);
        // Far from the stream's end, the vector kernels take another path.
        EXPECT_EQ(expand(stream + Buffer(64, 0xFF), values.size()), values);
        EXPECT_REFUSED(expand(stream, values.size() + 1), Corrupt, "ends before the picture does");
    });
}

TEST(Rle, Repeats) {
    expect_expansion({0x01, 7, 0x3F, 9}, Buffer{7} + Buffer(63, 9));
    expect_expansion({0x40, 0, 7, 0x40, 255, 9}, Buffer(64, 7) + Buffer(319, 9));
    expect_expansion({0x00, 0x01, 0x02, 7}, Buffer(258, 7));
    expect_expansion({0x60, 0x7F, 0x6F, 0x70},
                     Buffer{0} + Buffer(16, 255) + Buffer(16, 0) + Buffer{255});
}

TEST(Rle, LongAndMediumCountsAreRememberedApart) {
    expect_expansion({0x00, 0, 3, 1, 0x40, 1, 2, 0x02, 3, 0x80, 4, 0xC0, 5},
                     Buffer(3, 1) + Buffer(65, 2) + Buffer(2, 3) + Buffer(3, 4) + Buffer(65, 5));
}

TEST(Rle, GroupsTakeTheirLengthsFromTheLowBitsFirst) {
    expect_expansion({0x41, 0b11'10'01'00, 1, 2, 3, 4}, {1, 2, 2, 3, 3, 3, 4, 4, 4, 4});
    expect_expansion({0x42, 0, 1, 2, 3, 4, 1, 5, 6, 7, 8}, {1, 2, 3, 4, 5, 5, 6, 7, 8});
}

TEST(Rle, Dumps) {
    const Buffer values = Random(1).plane(70);
    expect_expansion({0x83, 9, 8, 7}, {9, 8, 7});
    expect_expansion(Buffer{0x81, 6} + values, values);
}

TEST(Rle, PackedDumpsRoundUpAndWrap) {
    expect_expansion({0xC3, 250, 0xF1}, {250, 1, 250});
    expect_expansion({0xC4, 3, 0x09, 0xA0}, {3, 251, 252, 254});
}

TEST(Rle, PackingCarriesOnFromTheLastPackedValue) {
    expect_expansion({0xE2, 0x9A}, {0x81, 0x83});
    expect_expansion({0xC3, 10, 0x99, 0x01, 99, 0xE3, 0x99, 0x70}, {10, 11, 12, 99, 13, 14, 13});
}

TEST(Rle, EndMarkEndsTheStream) {
    expect_expansion({0xFF, 0x01, 7, 0xE0, 0x01, 8}, {7});
}

TEST(Rle, SurplusIsIgnored) {
    EXPECT_EQ(expand({0x09, 7, 0xC1}, 2), Buffer(2, 7));
}

TEST(Rle, BadInstructionsAreNamedWithTheirOffset) {
    for_each_variant([] {
        EXPECT_REFUSED(expand({0x01, 7, 0xC1}, 2), Unsupported,
                       "red stream at byte 67: reserved instruction 0xC1");
        EXPECT_REFUSED(expand(Buffer{0xC2} + Buffer(64, 1), 1), Unsupported, "0xC2");
        EXPECT_REFUSED(expand({0xE1, 0}, 1), Unsupported, "0xE1");
        EXPECT_REFUSED(expand({0x84, 1, 2, 3}, 1), Corrupt, "0x84 runs past the end");
        EXPECT_REFUSED(expand({0x81}, 1), Corrupt, "0x81 runs past the end");
    });
}

TEST(Rle, ZerosAreDamageUnlessThePictureIsDone) {
    for_each_variant([] {
        EXPECT_REFUSED(expand({0x01, 7, 0, 0, 0, 0, 0x01, 8}, 2), Corrupt, "with zeros");
        EXPECT_EQ(expand({0x01, 7, 0, 0, 0, 9, 0x01, 8, 0, 0, 0, 0}, 2), (Buffer{7, 8}));
    });
}

Rgba one_pixel(std::uint8_t flags, const Buffer& values) {
    Buffer body{flags};
    for (const std::uint8_t value : values) {
        body = body + sized({0x01, value});
    }
    return decode(lzp_file({1, 1}, body)).pixels()[0];
}

TEST(RlePlanes, FlagsShareThem) {
    EXPECT_EQ(one_pixel(0x00, {9, 1, 2, 3}), (Rgba{1, 2, 3, 9}));
    EXPECT_EQ(one_pixel(0x08, {1, 2, 3}), (Rgba{1, 2, 3, 255}));
    EXPECT_EQ(one_pixel(0x09, {1, 2}), (Rgba{1, 1, 2, 255}));
    EXPECT_EQ(one_pixel(0x0A, {1, 2}), (Rgba{1, 2, 1, 255}));
    EXPECT_EQ(one_pixel(0x0C, {1, 2}), (Rgba{1, 2, 2, 255}));
    EXPECT_EQ(one_pixel(0x0D, {1}), (Rgba{1, 1, 1, 255}));
}

TEST(RlePlanes, BlankImageHasNoColorStreams) {
    EXPECT_EQ(one_pixel(0x10, {0}), Rgba{});
}

TEST(RlePlanes, ColorsSkipTransparentPixels) {
    const Buffer body = Buffer{0x03} + sized({0x84, 0, 9, 0, 255}) + sized({0x82, 1, 2});
    EXPECT_TRUE(same_pixels(decode(lzp_file({2, 2}, body)),
                            image_of({2, 2}, {{}, {1, 1, 1, 9}, {}, {2, 2, 2, 255}})));
}

TEST(RlePlanes, ShortPaletteIsFilledWithBlack) {
    const Buffer body = Buffer{0x12} + sized({0x84, 5, 0, 6, 7}) + sized({0x82, 10, 20}) +
                        sized({0x82, 30, 40}) + sized({0x83, 1, 0, 200});
    EXPECT_TRUE(
        same_pixels(decode(lzp_file({4, 1}, body)),
                    image_of({4, 1}, {{20, 40, 20, 5}, {}, {10, 30, 10, 6}, {0, 0, 0, 7}})));
}

} // namespace
} // namespace lazuli::test
