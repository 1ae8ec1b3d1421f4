#include "cz/palette/exact.hpp"
#include "ground/byte_reader.hpp"
#include "support/checks.hpp"
#include "support/spelling.hpp"

#include <numeric>

namespace lazuli::test {
namespace {

using cz::Header;

Header header_for(std::uint8_t version, Size size, std::uint16_t depth) {
    Header header = Header::usual(version, size);
    header.depth = depth;
    return header;
}

Image noise(Size size) {
    Random random(1);
    Image image(size);
    std::ranges::generate(image.pixels(), [&] {
        return Rgba{random.byte(), random.byte(), random.byte(), random.byte()};
    });
    return image;
}

TEST(CzWrite, RandomPicturesRoundTrip) {
    for (std::uint32_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const auto version = static_cast<std::uint8_t>(seed % 5);
        const std::uint16_t depth =
            version == 4 ? 32 : std::to_array<std::uint16_t>({4, 8, 24, 32, 248})[random.below(5)];
        Size size{1 + random.below(seed < 15 ? 900 : 40), 1 + random.below(seed < 15 ? 900 : 40)};
        size.width += version == 3 && depth == 4 ? size.width % 2 : 0;
        const Header header = header_for(version, size, depth);
        const auto colors = static_cast<std::uint32_t>(header.palette_size());
        Image image = colors > 0 ? random.image_of_colors(size, colors) : random.image(size);
        const Buffer file = cz::write(header, Picture(image));
        for (Rgba& pixel : image.pixels()) {
            pixel.a = depth == 24 ? 255 : pixel.a;
        }
        EXPECT_TRUE(same_pixels(decode(file), image)) << "seed " << seed;
        EXPECT_EQ(cz::read_header(file), header);
    }
}

TEST(CzWrite, SpellsCodesAsTheGamesDo) {
    const Buffer file =
        cz::write({.version = 1, .size = {2, 1}}, Picture(solid({2, 1}, {7, 7, 7, 7})));
    EXPECT_EQ(file, cz_header(1, {2, 1}, 32) + u32s({1, 4, 8}) + u16s({7, 257, 258, 257}));
}

TEST(CzWrite, ChunksAreFullAndStateTheirRawSizeExactly) {
    const Image image = noise({300, 200});
    const Buffer file = cz::write({.version = 1, .size = image.size()}, Picture(image));
    ByteReader table = ByteReader(file, "file").ahead(15, "table");
    const std::uint32_t count = table.u32();
    ASSERT_GT(count, 2U);
    ByteReader data = table.ahead(std::uint64_t{8} * count, "data");
    std::uint64_t total = 0;
    for (std::uint32_t chunk = 1; chunk <= count; ++chunk) {
        const std::uint32_t codes = table.u32();
        EXPECT_TRUE(chunk < count ? codes == 65'277 : codes <= 65'277) << codes;
        std::vector<std::uint32_t> lengths;
        while (lengths.size() < codes) {
            const std::uint32_t code = data.u16();
            lengths.push_back(code < 256 ? 1 : lengths.at(code - 257) + 1);
        }
        const std::uint32_t raw_size = table.u32();
        EXPECT_EQ(raw_size, std::accumulate(lengths.begin(), lengths.end(), 0U));
        total += raw_size;
    }
    EXPECT_EQ(total, image.pixels().size_bytes());
    EXPECT_EQ(data.remaining(), 0U);
}

TEST(CzWrite, Cz2RoundTripsAcrossChunks) {
    const Image image = noise({500, 400});
    const Buffer file = cz::write(header_for(2, image.size(), 32), Picture(image));
    EXPECT_GE(file.at(18), 2) << "chunks";
    EXPECT_TRUE(same_pixels(decode(file), image));
}

TEST(CzWrite, KeepsIndicesOfEqualColorsApart) {
    const cz::IndexedImage image{{3, 1}, std::vector<Rgba>(256, {1, 2, 3, 0}), {200, 0, 7}};
    EXPECT_EQ(cz::read_indexed(cz::write(header_for(3, image.size, 8), image)), image);
}

TEST(CzWrite, IndexingKeepsThePalettesOrderAndUsesPaddingFirst) {
    const Rgba red{255, 0, 0, 255};
    const Rgba green{0, 255, 0, 255};
    const Rgba blue{0, 0, 255, 255};
    const Picture picture(image_of({2, 1}, {blue, green}));
    EXPECT_EQ(cz::to_indexed(picture, {red, green, red}),
              (cz::IndexedImage{{2, 1}, {red, green, blue}, {2, 1}}));
    EXPECT_FALSE(cz::to_indexed(picture, {red}));
}

TEST(CzWrite, CropAndCanvasFollowANewSize) {
    EXPECT_EQ(Header::usual(3, {8, 8}).with_size({4, 20}), Header::usual(3, {4, 20}));
    const Header sprite{.size = {16, 16},
                        .placement = cz::Placement{{90, 10}, {13, 15}, {120, 100}}};
    EXPECT_EQ(sprite.with_size({16, 20}).placement,
              (cz::Placement{{90, 10}, {13, 20}, {120, 100}}));
    EXPECT_EQ(sprite.with_size({40, 16}).placement,
              (cz::Placement{{90, 10}, {40, 15}, {130, 100}}));
}

TEST(CzWrite, NewVersionChangesOnlyWhatItMust) {
    EXPECT_EQ(header_for(1, {2, 2}, 248).with_version(3), header_for(3, {2, 2}, 248));
    EXPECT_EQ(header_for(1, {2, 2}, 248).with_version(4), header_for(4, {2, 2}, 32));
    EXPECT_EQ(header_for(3, {2, 2}, 32).with_version(2), Header::usual(2, {2, 2}));
}

TEST(CzWrite, RefusesWhatTheFormatCannotHold) {
    const Size size{30, 30};
    const Picture picture(noise(size));
    EXPECT_REFUSED(cz::write(header_for(5, size, 32), picture), Unsupported, "CZ5");
    EXPECT_REFUSED(cz::write(header_for(4, size, 24), picture), Unsupported, "depth 24");
    EXPECT_REFUSED(cz::write(header_for(1, size, 8), picture), Unsupported,
                   "more than 256 colours");
    EXPECT_REFUSED(cz::write(header_for(1, {3, 3}, 32), picture), Unsupported, "does not match");
    EXPECT_REFUSED(cz::write(header_for(1, {}, 32), Picture()), Unsupported, "empty");
    EXPECT_REFUSED(cz::write(header_for(1, {1, 1}, 4), cz::IndexedImage{{1, 1}, {}, {16}}),
                   Unsupported, "indices");
    EXPECT_REFUSED(header_for(1, {65'536, 1}, 32).bytes(), Unsupported, "too large");
    EXPECT_REFUSED((Header{.size = size, .placement = cz::Placement{{40'000, 0}}}.bytes()),
                   Unsupported, "offset of 40000");
    EXPECT_REFUSED((Header{.version = 2, .size = size, .placement = cz::Placement{}}.bytes()),
                   Unsupported, "cannot hold");
}

TEST(CzWrite, DepthRisesOnlyAsFarAsItMustAndMay) {
    constexpr Size size{40, 40};
    const Picture one_color(solid(size, {1, 2, 3, 255}));
    Image hundred = solid(size, {1, 2, 3, 4});
    for (std::uint8_t red = 0; red < 100; ++red) {
        hundred.pixels()[red].r = red;
    }
    const Picture hundred_colors(hundred);
    const Picture all_colors(noise(size));
    EXPECT_EQ(header_for(1, size, 4).with_depth_for(one_color).depth, 4);
    EXPECT_EQ(header_for(1, size, 24).with_depth_for(one_color).depth, 24);
    EXPECT_EQ(header_for(1, size, 4).with_depth_for(hundred_colors).depth, 8);
    EXPECT_EQ(header_for(1, size, 248).with_depth_for(hundred_colors).depth, 248);
    EXPECT_EQ(header_for(1, size, 24).with_depth_for(hundred_colors).depth, 32);
    EXPECT_EQ(header_for(1, size, 4).with_depth_for(all_colors).depth, 32);
    EXPECT_EQ(header_for(1, size, 4).with_depth_for(all_colors, 8).depth, 8);
    EXPECT_EQ(header_for(1, size, 4).with_depth_for(all_colors, 4).depth, 4);
    EXPECT_EQ(header_for(2, size, 8).with_depth_for(all_colors).depth, 8);
    EXPECT_EQ(header_for(4, size, 32).with_depth(8).depth, 32);
}

} // namespace
} // namespace lazuli::test
