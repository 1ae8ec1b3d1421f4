#include "cz/palette/fit.hpp"
#include "cz/palette/ramp.hpp"
#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

using Kind = cz::EditWarning::Kind;

constexpr Rgba white(int alpha) {
    return {255, 255, 255, static_cast<std::uint8_t>(alpha)};
}

Image row_of(const std::vector<Rgba>& pixels) {
    return Picture(ConstPixelView{pixels.data(), {static_cast<std::uint32_t>(pixels.size()), 1}})
        .decode();
}

std::vector<Rgba> shown(const cz::IndexedImage& image) {
    std::vector<Rgba> pixels;
    std::ranges::transform(image.indices, std::back_inserter(pixels),
                           [&](std::uint8_t index) { return image.palette.at(index); });
    return pixels;
}

cz::Refit fitted(const std::vector<Rgba>& pixels, const std::vector<Rgba>& palette,
                 cz::Dither dither = cz::Dither::None) {
    return cz::refit(Picture(row_of(pixels)), palette, {}, dither);
}

TEST(CzFit, FullPaletteIsKeptAndNewColorsTakeTheNearestEntry) {
    const std::vector palette{white(0), white(100), white(255)};
    const cz::Refit fit =
        fitted({white(255), white(0), white(100), white(49), white(51), white(178)}, palette);
    EXPECT_EQ(fit.image.palette, palette);
    EXPECT_EQ(fit.image.indices, (Buffer{2, 0, 1, 0, 1, 2}));
    EXPECT_EQ(fit.changed_pixels, 3U);
    EXPECT_EQ(fitted({Rgba{}, Rgba{1, 2, 3, 0}, white(100)}, palette).changed_pixels, 0U);
}

TEST(CzFit, NewColorsShareTheUnusedEntries) {
    const Rgba red{255, 0, 0, 255};
    const Rgba blue{0, 0, 255, 255};
    const cz::Refit fit =
        fitted({red, white(50), white(54), white(200), white(204), blue}, {{}, blue, {}, red});
    EXPECT_EQ(shown(fit.image),
              (std::vector{red, white(52), white(52), white(202), white(202), blue}));
    EXPECT_EQ(fit.image.indices.front(), 3);
    EXPECT_EQ(fit.image.indices.back(), 1);
    EXPECT_EQ(fit.changed_pixels, 4U);
}

TEST(CzFit, TransparentPixelsStaySo) {
    const std::vector pixels{white(9), white(9), white(255), Rgba{1, 2, 3, 0}, Rgba{}};
    EXPECT_EQ(shown(fitted(pixels, {white(255), white(0), white(9)}).image),
              (std::vector{white(9), white(9), white(255), white(0), white(0)}));
    // With no entry to spare, the least used colour gives way.
    EXPECT_EQ(shown(fitted(pixels, {white(255), white(9)}).image),
              (std::vector{white(9), white(9), white(9), Rgba{}, Rgba{}}));
}

TEST(CzFit, DitherSparesExactAndTransparentPixels) {
    const std::vector palette{white(0), white(100), white(200)};
    std::vector<Rgba> pixels(20, white(140));
    pixels.insert(pixels.end(), {white(100), Rgba{}, white(200)});
    const Buffer indices = fitted(pixels, palette, cz::Dither::FloydSteinberg).image.indices;
    EXPECT_GT(std::ranges::count(indices, 2), 3);
    EXPECT_EQ(Buffer(indices.end() - 3, indices.end()), (Buffer{1, 0, 2}));
    EXPECT_EQ(std::ranges::count(fitted(pixels, palette).image.indices, 2), 1);
}

TEST(CzFit, AnyPictureKeepsTheColorsThatThePaletteHas) {
    for (std::uint32_t seed = 0; seed < 20; ++seed) {
        Random random(seed);
        const Image picture = random.image({60, 40});
        std::vector<Rgba> palette(seed % 2 == 0 ? 16 : 256);
        std::generate(palette.begin() + 1, palette.end(),
                      [&] { return picture.pixels()[random.below(60 * 40)]; });
        const std::vector<Rgba> result =
            shown(cz::refit(Picture(picture), palette, {}, cz::Dither::None).image);
        EXPECT_TRUE(std::ranges::equal(picture.pixels(), result, [&](Rgba before, Rgba after) {
            const bool known = std::ranges::find(palette, before) != palette.end();
            return (!known || after == before) && (before.a != 0 || after.a == 0);
        })) << seed;
    }
}

TEST(CzTemplate, EntriesOfOneColorAreToldApart) {
    cz::Header header = cz::Header::usual(1, {3, 1});
    header.depth = 4;
    const Buffer file =
        cz::write(header, cz::IndexedImage{{3, 1}, {white(7), white(9), white(7)}, {2, 1, 0}});
    cz::DecodedTemplate decoded = cz::decode_template(file);
    decoded.file = {}; // So that the picture is written anew.
    const cz::AppliedEdit again = cz::apply_edit(decoded, header, decoded.pixels.view());
    EXPECT_EQ(again.bytes, file);
    EXPECT_TRUE(again.warnings.empty());
    EXPECT_EQ(cz::decode_template(Bytes(file).first(28 + 64)).indexed.palette[1], white(9));
}

/// White at rising alpha, with the repeats of a real font, in a picture that uses each entry once.
cz::DecodedTemplate font() {
    cz::DecodedTemplate sheet{cz::Header::usual(2, {16, 16}), {.size = {16, 16}}};
    for (int index = 0; index < 256; ++index) {
        sheet.indexed.palette.push_back(white(index == 2 || index == 3 ? 1 : index));
        sheet.indexed.indices.push_back(static_cast<std::uint8_t>(index));
    }
    return sheet;
}

cz::AppliedEdit put_back(const cz::DecodedTemplate& original, const std::vector<Rgba>& pixels) {
    const std::uint32_t width = original.header.size.width;
    const Size size{width, static_cast<std::uint32_t>(pixels.size() / width)};
    return cz::apply_edit(original, original.header.with_size(size), {pixels.data(), size});
}

TEST(CzTemplate, FontGrowsWithoutRenumbering) {
    cz::DecodedTemplate original = font();
    original.indexed.indices[200] = 0; // An entry to spare, which white must not take.
    std::vector<Rgba> pixels = shown(original.indexed);
    pixels.insert(pixels.end(), {white(2), white(3), Rgba{250, 251, 250, 9}, white(255)});
    pixels.resize(pixels.size() + 12);
    const cz::AppliedEdit file = put_back(original, pixels);

    cz::IndexedImage expected = original.indexed;
    expected.size.height = 17;
    expected.indices.insert(expected.indices.end(), {1, 4, 9, 255});
    expected.indices.resize(pixels.size());
    EXPECT_EQ(cz::read_indexed(file.bytes), expected);
    ASSERT_EQ(file.warnings.size(), 1U);
    EXPECT_TRUE(cz::Ramp::of(original.indexed.palette));
    EXPECT_FALSE(cz::Ramp::of(cz::read_palette(fixture("DAWN"))));
    EXPECT_TRUE(file.warnings[0].message.ends_with(
        "3 visible pixel(s) take the nearest colour, off by at most 1 level(s)"));
}

TEST(CzTemplate, RepeatsThatAreInUseAreNotFree) {
    const cz::DecodedTemplate original = font();
    std::vector<Rgba> pixels = shown(original.indexed);
    pixels.resize(pixels.size() + 16, Rgba{255, 0, 0, 255});
    const cz::AppliedEdit file = put_back(original, pixels);
    cz::IndexedImage result = cz::read_indexed(file.bytes);
    result.indices.resize(256);
    EXPECT_EQ(result.palette, original.indexed.palette);
    EXPECT_EQ(result.indices, original.indexed.indices);
    EXPECT_EQ(file.warnings.at(0).kind, Kind::LostFontColors);
}

TEST(CzTemplate, WhatAnEditorPutsUnderTransparencyIsNoEdit) {
    const Rgba red{255, 0, 0, 255};
    const Rgba pink{255, 0, 255, 0};
    cz::DecodedTemplate original{{.version = 0, .size = {4, 1}, .depth = 4},
                                 {{4, 1}, {white(0), red, pink}, {0, 1, 2, 1}}};
    original.indexed.palette.resize(16);
    const auto indices_of = [&](const std::vector<Rgba>& pixels) {
        const cz::AppliedEdit file = put_back(original, pixels);
        EXPECT_TRUE(file.warnings.empty());
        EXPECT_EQ(cz::read_palette(file.bytes), original.indexed.palette);
        return cz::read_indexed(file.bytes).indices;
    };
    EXPECT_EQ(indices_of({{}, red, {}, red}), (Buffer{0, 1, 2, 1}));
    EXPECT_EQ(indices_of({white(0), red, white(0), {9, 9, 9, 0}}), (Buffer{0, 1, 0, 0}));
    EXPECT_EQ(indices_of({pink, red, white(0), red}), (Buffer{2, 1, 0, 1}));
}

TEST(CzTemplate, OnlyZerosUnderTransparencyLeaveAFullColorFileUnchanged) {
    const cz::Header header = cz::Header::usual(3, {2, 1});
    const Buffer file = cz::write(header, Picture(row_of({white(0), white(9)})));
    const auto is_untouched = [&](const cz::Header& new_header, const std::vector<Rgba>& pixels) {
        return cz::apply_edit(cz::decode_template(file), new_header, row_of(pixels).view())
            .is_untouched;
    };
    EXPECT_TRUE(is_untouched(header, {{}, white(9)}));
    EXPECT_FALSE(is_untouched(header, {{1, 2, 3, 0}, white(9)}));
    EXPECT_FALSE(is_untouched(header, {white(0), {}}));
    EXPECT_FALSE(is_untouched(header.with_version(4), {{}, white(9)}));
}

TEST(CzTemplate, Cz2DropsAPlacement) {
    cz::DecodedTemplate original{cz::Header::usual(3, {1, 1})};
    const auto losses = [&] {
        return cz::apply_edit(original, original.header.with_version(2), Image({1, 1}).view())
            .warnings;
    };
    EXPECT_TRUE(losses().empty());
    original.header.placement = cz::Placement{{5, 6}, {1, 1}, {640, 480}};
    EXPECT_EQ(losses().at(0).kind, Kind::LostPlacement);
}

TEST(CzTemplate, NamesEachLoss) {
    const auto losses = [](std::uint16_t depth, Size size) {
        const cz::DecodedTemplate original{{.size = {20, 20}, .depth = depth}};
        const Image image = Random(1).image_of_colors(size, 99);
        std::vector<Kind> kinds;
        for (const cz::EditWarning& loss :
             cz::apply_edit(original, original.header.with_size(size), image.view()).warnings) {
            kinds.push_back(loss.kind);
        }
        return kinds;
    };
    EXPECT_TRUE(losses(32, {20, 20}).empty());
    EXPECT_EQ(losses(24, {20, 20}), std::vector{Kind::LostAlpha});
    EXPECT_EQ(losses(4, {40, 40}), (std::vector{Kind::OtherSize, Kind::LostColors}));
}

TEST(CzEdit, TellsAnUntouchedPictureFromAnEditThatIsRoundedAway) {
    cz::IndexedImage font{{2, 1}, {}, {0, 15}};
    for (int alpha = 0; alpha < 256; alpha += 17) {
        font.palette.push_back(white(alpha));
    }
    const cz::Header header{.version = 1, .size = font.size, .depth = 4};
    const Buffer file = cz::write(header, font);
    const cz::DecodedTemplate decoded = cz::decode_template(file);
    EXPECT_TRUE(same_pixels(decoded.pixels, decode(file)));

    const cz::AppliedEdit untouched = cz::apply_edit(decoded, header, decoded.pixels.view());
    EXPECT_TRUE(untouched.is_untouched && untouched.is_unchanged && untouched.bytes == file);
    const cz::AppliedEdit rounded =
        cz::apply_edit(decoded, header, row_of({white(0), white(254)}).view());
    EXPECT_TRUE(!rounded.is_untouched && rounded.is_unchanged);
    EXPECT_EQ(rounded.warnings.at(0).kind, Kind::LostFontColors);
}

TEST(CzTemplate, AnchoredCanvasFollowsTheCrop) {
    const cz::Header header{.size = {8, 6}, .placement = cz::Placement{{-4, -6}, {8, 6}, {8, 6}}};
    EXPECT_TRUE(header.is_anchored());
    EXPECT_EQ(header.with_size({4, 9}).placement, (cz::Placement{{-4, -6}, {4, 9}, {4, 9}}));
    EXPECT_FALSE(cz::Header::usual(3, {8, 6}).is_anchored());
}

} // namespace
} // namespace lazuli::test
