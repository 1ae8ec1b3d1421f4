#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

/// Entry i is (i, 1, 2, 255 - i).
Buffer palette(int entries) {
    Buffer bytes;
    for (int i = 0; i < entries; ++i) {
        bytes =
            bytes + Buffer{static_cast<std::uint8_t>(i), 1, 2, static_cast<std::uint8_t>(255 - i)};
    }
    return bytes;
}

/// With raw sizes that are wrong, since a reader goes by the codes.
Buffer chunks(const std::vector<Buffer>& all, int bytes_per_unit = 2) {
    Buffer table = u32s({std::ssize(all)});
    Buffer data;
    for (const Buffer& chunk : all) {
        table = table + u32s({std::ssize(chunk) / bytes_per_unit, 1});
        data = data + chunk;
    }
    return table + data;
}

Buffer literals(const Buffer& bytes) {
    Buffer codes;
    for (const std::uint8_t byte : bytes) {
        codes = std::move(codes) + u16s({byte});
    }
    return codes;
}

Buffer indices(int version, Size size, const Buffer& data) {
    return cz::read_indexed(cz_header(version, size, 8) + palette(256) + data).indices;
}

TEST(CzLzw, CodeIsAnEarlierOutputPlusTheNextByte) {
    EXPECT_EQ(indices(1, {9, 1}, chunks({u16s({'a', 'b', 257, 258, 259})})), text("ababbaabb"));
}

TEST(CzLzw, NewestEntryIsUsableAtOnce) {
    EXPECT_EQ(indices(1, {7, 1}, chunks({u16s({'a', 'b', 257, 259})})), text("abababa"));
    Buffer growing = u16s({'a'});
    for (int code = 257; code < 257 + 99; ++code) {
        growing = growing + u16s({code});
    }
    EXPECT_EQ(indices(1, {50, 101}, chunks({growing})), Buffer(5'050, 'a'));
}

TEST(CzLzw, EachChunkStartsAfresh) {
    EXPECT_EQ(indices(1, {2, 3}, chunks({u16s({'a', 257}), {}, u16s({'b', 257})})), text("aaabbb"));
    EXPECT_REFUSED(indices(1, {4, 1}, chunks({u16s({'a', 'b'}), u16s({257})})), Corrupt,
                   "code 257 is not yet defined");
}

TEST(CzLzw, ChunkMayOutlastItsDictionary) {
    const Buffer values = Random(1).plane(70'000);
    EXPECT_EQ(indices(1, {2, 35'001}, chunks({literals(values) + u16s({65'535})})),
              (values + Buffer{values[65'278], values[65'279]}));
}

TEST(CzLzw, Cz2HasShortAndLongCodes) {
    // 'a' short, 'b' long and 257 short, each with its flag below it, then five bits of padding.
    constexpr std::int64_t bits = 'a' << 1 | ('b' << 1 | 1) << 16 | std::int64_t{257 << 1} << 35;
    Buffer chunk = u64s({bits});
    chunk.pop_back();
    EXPECT_EQ(indices(2, {4, 1}, chunks({chunk}, 1)), text("abab"));
    EXPECT_REFUSED(indices(2, {5, 1}, chunks({chunk}, 1)), Corrupt, "too little output");
}

TEST(CzLzw, SurplusIsIgnored) {
    EXPECT_EQ(indices(1, {2, 1}, chunks({u16s({'a', 257, 256, 999})}) + text("padding")),
              text("aa"));
}

TEST(CzLzw, RefusesBadData) {
    EXPECT_REFUSED(indices(1, {3, 1}, chunks({u16s({'a', 258})})), Corrupt,
                   "byte 1053: code 258 is not yet defined");
    EXPECT_REFUSED(indices(1, {3, 1}, chunks({u16s({'a', 256})})), Corrupt, "code 256");
    EXPECT_REFUSED(indices(1, {3, 1}, chunks({u16s({'a', 'b'})})), Corrupt, "too little output");
    EXPECT_REFUSED(indices(1, {3, 1}, u32s({-1})), CutOff, "chunk table");
    EXPECT_REFUSED(indices(1, {3, 1}, u32s({1, 9, 3})), CutOff, "chunk data");
    EXPECT_REFUSED(open_picture(cz_header(1, {9'999, 9'999}, 32) + chunks({u16s({0, 257})})),
                   Corrupt, "too little output");
}

TEST(CzPixels, EveryDepth) {
    EXPECT_TRUE(same_pixels(decode(cz_header(0, {1, 2}, 32) + Buffer{1, 2, 3, 0, 5, 6, 7, 8}),
                            image_of({1, 2}, {{1, 2, 3, 0}, {5, 6, 7, 8}})));
    EXPECT_EQ(decode(cz_header(0, {1, 1}, 24) + Buffer{1, 2, 3}).pixels()[0], (Rgba{1, 2, 3, 255}));
    EXPECT_EQ(decode(cz_header(0, {1, 1}, 8) + palette(256) + Buffer{9}).pixels()[0],
              (Rgba{9, 1, 2, 246}));
    EXPECT_EQ(decode(cz_header(0, {1, 1}, 248) + palette(256) + Buffer{9}).pixels()[0],
              (Rgba{9, 1, 2, 246}));
}

TEST(CzPixels, Depth4HasTheLowNibbleFirstAndNoPadding) {
    const Buffer file =
        cz_header(0, {3, 3}, 4) + palette(16) + Buffer{0x21, 0x43, 0x65, 0x87, 0x09};
    EXPECT_EQ(cz::read_indexed(file).indices, (Buffer{1, 2, 3, 4, 5, 6, 7, 8, 9}));
    EXPECT_EQ(cz::read_palette(file).at(15), (Rgba{15, 1, 2, 240}));
}

TEST(CzPixels, Cz3AddsRowsUpInThirds) {
    EXPECT_EQ(indices(3, {1, 7}, chunks({literals({200, 100, 1, 5, 1, 1, 9})})),
              (Buffer{200, 44, 45, 5, 6, 7, 9}));
}

TEST(CzPixels, Cz4KeepsAlphasAfterColors) {
    const Buffer raw = Buffer{1, 2, 3, 1, 1, 1, 7, 8, 9, 0, 0, 255} + Buffer{0, 10, 20, 1};
    EXPECT_TRUE(
        same_pixels(decode(cz_header(4, {1, 4}, 32) + chunks({literals(raw)})),
                    image_of({1, 4}, {{1, 2, 3, 0}, {2, 3, 4, 10}, {7, 8, 9, 20}, {7, 8, 8, 21}})));
}

TEST(CzHeader, LengthDecidesTheFields) {
    const Buffer placement = Buffer{7} + u16s({-3, 4, 5, 6, 640, 480});
    const cz::Placement expected{
        .offset = {-3, 4}, .crop = {5, 6}, .canvas = {640, 480}, .unknown = 7};
    EXPECT_FALSE(cz::read_header(cz_header(1, {8, 6}, 32)).placement);
    EXPECT_FALSE(cz::read_header(cz_header(2, {8, 6}, 8, placement)).placement);
    EXPECT_EQ(cz::read_header(cz_header(1, {8, 6}, 32, placement)),
              (cz::Header{.version = 1, .size = {8, 6}, .placement = expected}));

    const Buffer longest = cz_header(4, {8, 6}, 32, placement + u16s({320, -240}) + Buffer(32, 9));
    const cz::Header header = cz::read_header(longest);
    EXPECT_EQ(header.second_point, (Point{320, -240}));
    EXPECT_EQ(header.remainder, Buffer(32, 9));
    EXPECT_EQ(header.bytes(), longest);
}

TEST(CzHeader, RefusalsNameTheirCause) {
    EXPECT_EQ(sniff(cz_header(5, {1, 1}, 32)), Format::Cz);
    EXPECT_REFUSED(read_info(cz_header(5, {1, 1}, 32)), Unsupported,
                   "no description of it is public");
    EXPECT_REFUSED(read_info(cz_header(1, {1, 1}, 16)), Unsupported, "depth 16 does not exist");
    EXPECT_REFUSED(read_info(cz_header(4, {1, 1}, 8)), Unsupported,
                   "depth 8 is not supported in CZ4");
    EXPECT_REFUSED(read_info(cz_header(1, {0, 1}, 32)), Corrupt, "side of zero");
    EXPECT_REFUSED(read_info(cz_header(1, {65'535, 65'535}, 32)), OverLimit, "too large");
    EXPECT_REFUSED(read_info(patched(cz_header(1, {1, 1}, 32), 4, {14})), Corrupt,
                   "header length of 14");
    EXPECT_REFUSED(read_info(text("CZ1 is how this note starts")), NotThisFormat, "not a");
    EXPECT_REFUSED(cz::read_header(fixture("gem.lzp")), NotThisFormat, "not a CZ");
    EXPECT_REFUSED(cz::read_indexed(fixture("gem.cz4")), Unsupported, "no palette");
}

TEST(CzRead, VersionIsKnownFromFourBytes) {
    EXPECT_EQ(cz::sniff_version(text("CZ0") + Buffer{0}), 0);
    EXPECT_EQ(cz::sniff_version(text("CZ5") + Buffer{0}), 5);
    EXPECT_EQ(cz::sniff_version(text("CZ6") + Buffer{0}), std::nullopt);
    EXPECT_EQ(cz::sniff_version(text("CZ3")), std::nullopt);
    EXPECT_EQ(cz::sniff_version(text("CZ3 is a format")), std::nullopt);
}

} // namespace
} // namespace lazuli::test
