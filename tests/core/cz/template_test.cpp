#include "cz/palette/ramp.hpp"
#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

using Kind = cz::EditWarning::Kind;

Image row_of(const std::vector<Rgba>& pixels) {
    return Picture(ConstPixelView{pixels.data(), {static_cast<std::uint32_t>(pixels.size()), 1}})
        .decode();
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
    EXPECT_TRUE(file.warnings.empty());
    EXPECT_FALSE(file.gains_by_true_color);
    EXPECT_TRUE(cz::Ramp::of(original.indexed.palette));
    EXPECT_FALSE(cz::Ramp::of(cz::read_palette(fixture("DAWN"))));
}

TEST(CzTemplate, PaletteOfOneColorNeverChanges) {
    cz::DecodedTemplate sheet = font();
    std::ranges::fill(sheet.indexed.indices, 9); // All other entries are free.
    const Buffer file = cz::write(sheet.header, sheet.indexed);
    const auto with_pixel = [&](const cz::DecodedTemplate& original, Rgba pixel) {
        std::vector<Rgba> pixels = shown(sheet.indexed);
        pixels.back() = pixel;
        return cz::read_indexed(put_back(original, pixels).bytes);
    };
    const cz::IndexedImage nearly_white =
        with_pixel(cz::decode_template(file), {250, 250, 245, 99});
    EXPECT_EQ(nearly_white.palette, sheet.indexed.palette);
    EXPECT_EQ(nearly_white.indices.back(), 99);
    const Rgba grey{230, 230, 230, 255};
    EXPECT_REFUSED(with_pixel(cz::decode_template(file), grey), Unsupported, "draw in white");
    // Without a file to replace, the palette is only where the new one starts from.
    EXPECT_EQ(shown(with_pixel(sheet, grey)).back(), grey);
}

TEST(CzTemplate, WhatAnEditorPutsUnderTransparencyIsNoEdit) {
    const Rgba red{255, 0, 0, 255};
    const Rgba pink{255, 0, 255, 0};
    cz::DecodedTemplate original{{.version = 0, .size = {4, 1}, .depth = 4},
                                 {{4, 1}, {white(0), red, pink}, {0, 1, 2, 1}}};
    original.indexed.palette.resize(16);
    original.pixels = row_of(shown(original.indexed));
    const auto indices_of = [&](const std::vector<Rgba>& pixels) {
        const cz::AppliedEdit file = put_back(original, pixels);
        EXPECT_TRUE(file.warnings.empty());
        EXPECT_EQ(cz::read_palette(file.bytes), original.indexed.palette);
        return cz::read_indexed(file.bytes).indices;
    };
    EXPECT_EQ(indices_of({{}, red, {}, red}), (Buffer{0, 1, 2, 1}));
    EXPECT_EQ(indices_of({white(0), red, white(0), red}), (Buffer{0, 1, 2, 1}));
    EXPECT_EQ(indices_of({white(0), red, white(0), {9, 9, 9, 0}}), (Buffer{0, 1, 0, 0}));
    EXPECT_EQ(indices_of({pink, red, white(0), red}), (Buffer{2, 1, 0, 1}));
}

TEST(CzTemplate, FillingUnderTransparencyLeavesAFullColorFileUnchanged) {
    const cz::Header header = cz::Header::usual(3, {2, 1});
    const Buffer file = cz::write(header, Picture(row_of({white(0), white(9)})));
    const auto is_untouched = [&](const cz::Header& new_header, const std::vector<Rgba>& pixels) {
        return cz::apply_edit(cz::decode_template(file), new_header, row_of(pixels).view())
            .is_untouched;
    };
    EXPECT_TRUE(is_untouched(header, {{}, white(9)}));
    EXPECT_TRUE(is_untouched(header, {{1, 2, 3, 0}, white(9)}));
    EXPECT_FALSE(is_untouched(header, {white(0), {}}));
    EXPECT_FALSE(is_untouched(header.with_version(4), {{}, white(9)}));
}

TEST(CzTemplate, OneFillingUnderTransparencyIsUndone) {
    const Rgba pink{255, 0, 255, 0};
    const Rgba red{255, 0, 0, 255};
    const Rgba fill{1, 2, 3, 0};
    const Buffer file = cz::write(cz::Header::usual(3, {4, 1}),
                                  Picture(row_of({pink, white(0), white(9), white(9)})));
    const auto stored = [&](const std::vector<Rgba>& pixels) {
        return decode(put_back(cz::decode_template(file), pixels).bytes);
    };
    EXPECT_EQ(stored({fill, red, fill, white(9)}), row_of({pink, red, fill, white(9)}));
    EXPECT_EQ(stored({fill, {}, white(9), white(9)}), row_of({fill, {}, white(9), white(9)}));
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
    EXPECT_TRUE(rounded.warnings.empty());
}

TEST(CzTemplate, AnchoredCanvasFollowsTheCrop) {
    const cz::Header header{.size = {8, 6}, .placement = cz::Placement{{-4, -6}, {8, 6}, {8, 6}}};
    EXPECT_TRUE(header.is_anchored());
    EXPECT_EQ(header.with_size({4, 9}).placement, (cz::Placement{{-4, -6}, {4, 9}, {4, 9}}));
    EXPECT_FALSE(cz::Header::usual(3, {8, 6}).is_anchored());
}

} // namespace
} // namespace lazuli::test
