// The LZP file header, the thumbnail and ZStream images.
#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

Buffer chunk(const Buffer& pixel_bytes) {
    return sized(deflated(sized(pixel_bytes)));
}

Buffer zstream_file(Size size, const Buffer& body) {
    return patched(lzp_file(size, body), 36, {1});
}

/// The right column of a 2x2 image, in chunks that split a pixel.
Buffer right_column(int line_order) {
    return u32s({1, 0, 2, 2, line_order, 2}) + chunk({3, 2, 1}) + chunk({4, 7, 6, 5, 0});
}

TEST(Container, ReadsWhatLazPaintSaved) {
    EXPECT_TRUE(same_pixels(decode(fixture("gem.lzp")), fixture_png("gem.png")));
    EXPECT_TRUE(same_pixels(decode(fixture("sunset.lzp")), fixture_png("sunset.png")));
}

TEST(Container, StepsNeedOnlyTheirOwnBytes) {
    const Buffer file = fixture("sunset.lzp");
    EXPECT_EQ(sniff(Bytes(file).first(12)), Format::Lzp);
    EXPECT_EQ(read_info(Bytes(file).first(48)).size, (Size{320, 200}));
    const Bytes png = find_thumbnail(file);
    EXPECT_EQ(png.data(), &file[48]);
    EXPECT_EQ(open_thumbnail(Bytes(file).first(48 + png.size())).value().decode().size(),
              (Size{128, 80}));
}

TEST(Container, BadThumbnailLeavesThePictureAlone) {
    const Buffer file = patched(fixture("gem.lzp"), 48 + 16, {0, 0, 0, 0});
    EXPECT_REFUSED(open_thumbnail(file), Corrupt, "embedded thumbnail at byte 48: not a valid PNG");
    EXPECT_TRUE(same_pixels(decode(file), fixture_png("gem.png")));
}

TEST(Container, ThumbnailIsOptionalAndLimited) {
    EXPECT_FALSE(open_thumbnail(lzp_file({1, 1}, grey_rle({1, 1}, 0))));
    EXPECT_FALSE(open_thumbnail(fixture("gem.cz4")));
    const Buffer claims_one_pixel = patched(fixture("gem.lzp"), 16, u32s({1, 1}));
    EXPECT_REFUSED(open_thumbnail(claims_one_pixel, {.max_side = 100}), OverLimit,
                   "128 pixels wide");
}

TEST(Container, RefusesBadHeaders) {
    const Buffer file = lzp_file({2, 2}, grey_rle({2, 2}, 0));
    EXPECT_REFUSED(decode({}), CutOff, "empty");
    EXPECT_REFUSED(decode(text("LazPaint is a program")), NotThisFormat, "not a LazPaint");
    EXPECT_REFUSED(decode(patched(file, 12, {47})), Corrupt, "header size of 47");
    EXPECT_REFUSED(decode(patched(file, 16, {0})), Corrupt, "side of zero");
    EXPECT_REFUSED(decode(patched(file, 16, {3})), Corrupt,
                   "it is 2x2, but the file header says 3x2");
    EXPECT_REFUSED(decode(patched(file, 28, {40})), Corrupt, "inside the header");
    EXPECT_REFUSED(decode(patched(file, 28, {200})), CutOff, "flat image at byte 200");
    EXPECT_REFUSED(decode(patched(file, 36, {3})), Unsupported, "compression 3");
}

TEST(Container, LimitsAreOnAndAdjustable) {
    const Buffer wide = lzp_file({65'536, 1}, grey_rle({65'536, 1}, 5));
    EXPECT_REFUSED(read_info(wide), OverLimit, "65536 pixels wide");
    EXPECT_TRUE(same_pixels(open_picture(wide, {.max_side = 65'536}).decode(),
                            solid({65'536, 1}, {5, 5, 5, 255})));
    EXPECT_EQ(read_info(lzp_file({16'384, 16'384}, {})).size.area(), 1U << 28);
    EXPECT_REFUSED(read_info(lzp_file({16'384, 16'385}, {})), OverLimit, "limit of 268435456");
    EXPECT_REFUSED(read_info(fixture("gem.lzp"), {.max_pixels = 100}), OverLimit, "19200 pixels");
}

TEST(ZStream, FillsItsBoundsInEitherLineOrder) {
    EXPECT_TRUE(same_pixels(decode(zstream_file({2, 2}, right_column(0))),
                            image_of({2, 2}, {{}, {1, 2, 3, 4}, {}, {5, 6, 7, 0}})));
    EXPECT_TRUE(same_pixels(decode(zstream_file({2, 2}, right_column(1))),
                            image_of({2, 2}, {{}, {5, 6, 7, 0}, {}, {1, 2, 3, 4}})));
}

TEST(ZStream, BlankImageHasNoChunk) {
    EXPECT_TRUE(same_pixels(decode(zstream_file({3, 2}, u32s({0, 0, 0, 0, 0, 0}))), Image({3, 2})));
}

TEST(ZStream, LongChainOfChunksIsNotWalkedForEachChunk) {
    constexpr int count = 20'000;
    const Buffer file = zstream_file({count, 1}, u32s({0, 0, count, 1, 0, count}) +
                                                     repeated(chunk({1, 2, 3, 4}), count));
    Bytes rest = file;
    int reads = 0;
    FilePrefix prefix;
    const Bytes fetched = prefix.fetch(Part::Picture, [&](std::span<std::uint8_t> space) {
        const std::size_t size = std::min(space.size(), rest.size());
        std::copy_n(rest.begin(), size, space.begin());
        rest = rest.subspan(size);
        ++reads;
        return size;
    });
    EXPECT_TRUE(same_pixels(decode(fetched), solid({count, 1}, {3, 2, 1, 4})));
    EXPECT_LT(reads, 500);
}

TEST(ZStream, HeaderlessFileIsKnownByItsSense) {
    const Buffer file = lzp_image({2, 2}, "old", right_column(0));
    EXPECT_EQ(sniff(file), Format::Lzp);
    EXPECT_EQ(decode(file).pixels()[1], (Rgba{1, 2, 3, 4}));
    EXPECT_FALSE(sniff(lzp_image({1, 2}, "old", right_column(0))));
    EXPECT_FALSE(sniff(lzp_image({2, 2}, "old", right_column(2))));
    EXPECT_FALSE(sniff(Buffer(100, 0)));
}

TEST(ZStream, NeverMakesPixelsUp) {
    const auto with_chunk = [](const Buffer& bytes) {
        return decode(zstream_file({2, 1}, u32s({0, 0, 2, 1, 0, 1}) + bytes));
    };
    EXPECT_REFUSED(with_chunk(chunk({1, 2, 3, 4})), Corrupt, "chunks end before the picture");
    EXPECT_REFUSED(with_chunk(sized(deflated(u32s({8, 0})))), Corrupt, "fewer bytes than stated");
    EXPECT_REFUSED(with_chunk(sized(deflated(u32s({8, 0, 0, 0})))), Corrupt, "more bytes than");
    EXPECT_REFUSED(with_chunk(sized(deflated(u32s({8, 0, 0})) + u16s({0}))), Corrupt, "with zeros");
    EXPECT_REFUSED(with_chunk(sized({0xFF, 0xFF})), Corrupt, "bad deflate data");
    EXPECT_REFUSED(decode(zstream_file({1, 2}, right_column(0))), Corrupt, "bounds lie outside");
    EXPECT_REFUSED(decode(zstream_file({2, 2}, right_column(2))), Corrupt, "line order 2");
    EXPECT_REFUSED(open_picture(zstream_file({999, 999}, u32s({0, 0, 999, 999, 0, 1}) + chunk({}))),
                   Corrupt, "too few");
}

} // namespace
} // namespace lazuli::test
