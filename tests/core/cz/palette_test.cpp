#include "cz/palette/colors.hpp"
#include "cz/palette/fit.hpp"
#include "cz/palette/nearest.hpp"
#include "support/checks.hpp"

namespace lazuli::test {
namespace {

constexpr Rgba pure_red{255, 0, 0, 255};

constexpr Rgba grey(int level) {
    const auto byte = static_cast<std::uint8_t>(level);
    return {byte, byte, byte, 255};
}

/// A picture of one row, which uses each entry on `times` pixels.
cz::IndexedImage each_entry(const std::vector<Rgba>& palette, std::size_t times) {
    cz::IndexedImage image{{static_cast<std::uint32_t>(palette.size() * times), 1}, palette};
    for (std::size_t index = 0; index < palette.size(); ++index) {
        image.indices.insert(image.indices.end(), times, static_cast<std::uint8_t>(index));
    }
    return image;
}

cz::Refit fitted(const std::vector<Rgba>& pixels, const cz::IndexedImage& old,
                 cz::Dither dither = cz::Dither::None) {
    return cz::refit({pixels.data(), {static_cast<std::uint32_t>(pixels.size()), 1}}, old.palette,
                     old, cz::Ramp::of(old.palette), dither);
}

/// `old`, with more pixels on its right.
cz::Refit with_more(const cz::IndexedImage& old, const std::vector<Rgba>& more) {
    std::vector<Rgba> pixels = shown(old);
    pixels.insert(pixels.end(), more.begin(), more.end());
    return fitted(pixels, old);
}

TEST(CzPalette, NewColorsShareTheUnusedEntries) {
    const Rgba blue{0, 0, 255, 255};
    const cz::Refit fit = fitted({pure_red, white(50), white(54), white(200), white(204), blue},
                                 {.palette = {{}, blue, {}, pure_red}});
    EXPECT_EQ(shown(fit.image),
              (std::vector{pure_red, white(52), white(52), white(202), white(202), blue}));
    EXPECT_EQ(fit.image.indices.front(), 3);
    EXPECT_EQ(fit.image.indices.back(), 1);
    EXPECT_EQ(fit.loss.pixels, 4U);
    EXPECT_FALSE(fit.loss.can_be_seen);
}

TEST(CzPalette, FullPaletteGivesWayOnlyForMoreThanAFewLevels) {
    const cz::IndexedImage old = each_entry({grey(100), grey(0), grey(102), grey(200)}, 4);
    EXPECT_EQ(with_more(old, std::vector(99, grey(204))).image.palette, old.palette);
    EXPECT_EQ(with_more(old, std::vector(99, grey(205))).image.palette,
              (std::vector{grey(101), grey(0), grey(205), grey(200)}));
}

TEST(CzPalette, ColorThatStaysKeepsTheEntryThatItsPixelsUse) {
    cz::IndexedImage old = each_entry({grey(9), grey(9), grey(9), grey(99)}, 1);
    old.indices = {0, 2, 2, 1};
    const cz::Refit fit = with_more(old, {pure_red, grey(200)});
    EXPECT_EQ(fit.loss.pixels, 0U);
    EXPECT_EQ(Buffer(fit.image.indices.begin(), fit.image.indices.begin() + 4),
              (Buffer{2, 2, 2, 1}));
}

TEST(CzPalette, OneRedPixelInALargeGreyPictureStaysRed) {
    std::vector<Rgba> palette(256);
    std::ranges::generate(palette, [level = 0]() mutable { return grey(level++); });
    // By the squared error alone, the step between two greys is worth more than this pixel.
    const Rgba reddish{130, 100, 100, 255};
    EXPECT_EQ(shown(with_more(each_entry(palette, 1'000), {reddish}).image).back(), reddish);
}

TEST(CzPalette, OpaqueAndTransparentPixelsStaySo) {
    const cz::IndexedImage old =
        each_entry({white(1), white(254), {0, 0, 0, 99}, {0, 0, 0, 98}}, 9);
    EXPECT_EQ(shown(with_more(old, {white(255)}).image).back(), white(255));
    EXPECT_EQ(shown(with_more(old, {white(0)}).image).back(), white(0));
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
        Random random(seed);
        Image picture = random.image({2'400, 1});
        std::vector<Rgba> pixels(picture.pixels().begin(), picture.pixels().end());
        for (Rgba& pixel : pixels) {
            pixel.a = std::to_array<std::uint8_t>({0, 255, pixel.a})[random.below(3)];
        }
        const std::vector palette(pixels.begin(), pixels.begin() + (seed % 2 == 0 ? 16 : 256));
        const auto dither = seed % 3 == 0 ? cz::Dither::FloydSteinberg : cz::Dither::None;
        const std::vector<Rgba> result = shown(fitted(pixels, {.palette = palette}, dither).image);
        EXPECT_TRUE(std::ranges::equal(pixels, result, [](Rgba before, Rgba after) {
            return (before.a != 0 && before.a != 255) || after.a == before.a;
        })) << seed;
    }
}

TEST(CzPalette, HiddenColorsGiveWayOnlyIfVisibleOnesGain) {
    const Rgba pink{255, 0, 255, 0};
    const auto hidden_after = [&](Rgba last) {
        const cz::Refit fit = with_more(each_entry({pink, white(0), grey(9), last}, 9), {pure_red});
        return std::ranges::count_if(fit.image.palette, cz::is_transparent);
    };
    EXPECT_EQ(hidden_after(grey(10)), 2);
    EXPECT_EQ(hidden_after(grey(99)), 1);
}

TEST(CzPalette, OnlyALossThatCanBeSeenCounts) {
    const std::vector<Rgba> wanted(std::size_t{64} * 64, grey(100));
    const auto is_seen = [&](Rgba wrong, std::uint32_t width, std::uint32_t height) {
        cz::IndexedImage image{{64, 64}, {grey(100), wrong}, Buffer(wanted.size())};
        for (std::size_t y = 0; y < height; ++y) {
            std::fill_n(&image.indices[64 * y], width, 1);
        }
        return cz::measure_loss({wanted.data(), image.size}, image).can_be_seen;
    };
    EXPECT_FALSE(is_seen(grey(130), 1, 8));
    EXPECT_TRUE(is_seen(grey(130), 4, 4));
    EXPECT_FALSE(is_seen(grey(102), 64, 64));
    EXPECT_TRUE(is_seen(grey(104), 64, 64));
}

TEST(CzPalette, SearchFindsTheNearestEntry) {
    Random random(1);
    const auto any_color = [&] {
        return Rgba{random.byte(), random.byte(), random.byte(), random.byte()};
    };
    std::vector<Rgba> palette(256);
    std::ranges::generate(palette, any_color);
    const cz::NearestEntry nearest(palette);
    for (int round = 0; round < 1'000; ++round) {
        const cz::Shade shade(any_color());
        EXPECT_EQ(palette[nearest.to(shade, false)], std::ranges::min(palette, {}, [&](Rgba entry) {
                      return shade.squared_distance_to(cz::Shade(entry));
                  }));
    }
}

TEST(CzPalette, DitherSparesExactAndTransparentPixels) {
    const cz::IndexedImage ramp{.palette = {white(0), white(100), white(200)}};
    std::vector<Rgba> pixels(20, white(140));
    pixels.insert(pixels.end(), {white(100), Rgba{}, white(200)});
    const Buffer indices = fitted(pixels, ramp, cz::Dither::FloydSteinberg).image.indices;
    EXPECT_GT(std::ranges::count(indices, 2), 3);
    EXPECT_EQ(Buffer(indices.end() - 3, indices.end()), (Buffer{1, 0, 2}));
    EXPECT_EQ(std::ranges::count(fitted(pixels, ramp).image.indices, 2), 1);
}

} // namespace
} // namespace lazuli::test
