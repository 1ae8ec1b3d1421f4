#include "support/checks.hpp"

namespace lazuli::test {
namespace {

using enum cz::EditWarning::Kind;

/// The reason for refusing the edit, or else its warnings.
std::vector<cz::EditWarning::Kind> mistakes_in(const Image& edited, Bytes original) try {
    const cz::Header header = cz::read_header(original).with_size(edited.size());
    std::vector<cz::EditWarning::Kind> kinds;
    for (const cz::EditWarning& warning :
         cz::apply_edit(cz::decode_template(original), header, edited.view()).warnings) {
        kinds.push_back(warning.kind);
    }
    return kinds;
} catch (const cz::RefusedEdit& refusal) {
    return {refusal.reason()};
}

Buffer as_indexed_file(const Image& image) {
    return cz::write(cz::Header::usual(2, image.size()), Picture(image));
}

Image with_red_and_blue_swapped(Image image) {
    std::ranges::for_each(image.pixels(), [](Rgba& pixel) { std::swap(pixel.r, pixel.b); });
    return image;
}

TEST(CzAccidents, SwappedChannelsAreSeenThroughLaterEdits) {
    const Buffer original = fixture("DAWN");
    Image edited = with_red_and_blue_swapped(decode(original));
    EXPECT_EQ(mistakes_in(edited, original), std::vector{SwappedChannels});

    Image painted_over = edited;
    const auto most = painted_over.pixels().first(edited.pixels().size() * 9 / 10);
    std::ranges::fill(most, decode(original).pixels()[0]);
    EXPECT_EQ(mistakes_in(painted_over, original), std::vector{SwappedChannels});

    std::ranges::reverse(edited.pixels());
    EXPECT_EQ(mistakes_in(edited, original), std::vector{SwappedChannels});

    const Image orange = solid({4, 4}, {255, 128, 0, 255});
    EXPECT_EQ(mistakes_in(with_red_and_blue_swapped(orange), as_indexed_file(orange)),
              std::vector{SwappedChannels});
}

TEST(CzAccidents, RightPicturesAreNotTakenForSwapped) {
    const Buffer original = fixture("DAWN");
    Image edited = decode(original);
    const Image mirrored = with_red_and_blue_swapped(edited);
    std::copy_n(mirrored.pixels().begin(), 2'000, edited.pixels().begin());
    EXPECT_TRUE(mistakes_in(edited, original).empty());
    EXPECT_TRUE(mistakes_in(solid(edited.size(), mirrored.pixels()[0]), original).empty());
}

TEST(CzAccidents, TextInTheMirroredColorIsNotTakenForSwapped) {
    const auto smooth_text = [](Rgba color, std::size_t start, std::size_t length) {
        Image text = solid({64, 1}, {255, 255, 255, 255});
        for (std::size_t x = 0; x < length; ++x) {
            const auto on_white = [&](std::size_t level) {
                return static_cast<std::uint8_t>(level + (255 - level) * (x % 16) / 16);
            };
            text.pixels()[start + x] = {on_white(color.r), on_white(color.g), on_white(color.b),
                                        255};
        }
        return text;
    };
    for (const Rgba color : {Rgba{255, 0, 0, 255}, Rgba{255, 128, 0, 255}}) {
        const Buffer original = as_indexed_file(smooth_text(color, 0, 32));
        const auto judge = [&](std::size_t start, std::size_t length) {
            return mistakes_in(with_red_and_blue_swapped(smooth_text(color, start, length)),
                               original);
        };
        EXPECT_TRUE(judge(25, 32).empty());
        EXPECT_TRUE(judge(0, 36).empty()); // The translation only adds a letter.
        EXPECT_EQ(judge(0, 32), std::vector{SwappedChannels});
    }
    const Rgba gold{232, 190, 60, 255};
    EXPECT_EQ(mistakes_in(with_red_and_blue_swapped(smooth_text(gold, 25, 32)),
                          as_indexed_file(smooth_text(gold, 0, 32))),
              std::vector{SwappedChannels});
}

TEST(CzAccidents, TransparencyThatIsGone) {
    const Buffer original = fixture("gem.cz4");
    Image edited = solid({160, 120}, {1, 2, 3, 255});
    EXPECT_EQ(mistakes_in(edited, original), std::vector{NoTransparency});
    EXPECT_TRUE(mistakes_in(edited, Bytes(original).first(99)).empty());
    edited.pixels().back().a = 254;
    EXPECT_TRUE(mistakes_in(edited, original).empty());
}

TEST(CzAccidents, TransparencyThatNobodySawMayGo) {
    const Image opaque = solid({8, 4}, {9, 9, 9, 255});
    const auto judge = [&](std::size_t at, std::uint8_t alpha) {
        Image image = opaque;
        image.pixels()[at].a = alpha;
        const cz::Header header{.size = {8, 4}, .placement = cz::Placement{.crop = {6, 4}}};
        return mistakes_in(opaque, cz::write(header, Picture(image)));
    };
    EXPECT_EQ(judge(5, 0), std::vector{NoTransparency});
    EXPECT_EQ(judge(6, 0), std::vector{OutsideCrop});
    EXPECT_TRUE(judge(5, 254).empty());
}

TEST(CzAccidents, AccidentThatIsMeantGoesInWithoutAWord) {
    const Buffer original = fixture("gem.cz4");
    const cz::DecodedTemplate decoded = cz::decode_template(original);
    const Image edited = solid({160, 120}, {1, 2, 3, 255});
    const cz::AppliedEdit applied = cz::apply_edit(decoded, decoded.header, edited.view(),
                                                   cz::Dither::None, {}, cz::Accidents::Accept);
    EXPECT_TRUE(applied.warnings.empty());
    EXPECT_TRUE(same_pixels(decode(applied.bytes), edited));
}

TEST(CzAccidents, SoftEdgesThatAreGone) {
    const auto with_soft_pixels = [](Size size, std::size_t count) {
        Image image = solid(size, {9, 9, 9, 255});
        std::fill_n(image.pixels().begin(), count, Rgba{9, 9, 9, 128});
        image.pixels().back() = {};
        return image;
    };
    const auto judge = [&](Size size, std::size_t before, std::size_t after) {
        return mistakes_in(with_soft_pixels(size, after),
                           as_indexed_file(with_soft_pixels(size, before)));
    };
    EXPECT_EQ(judge({8, 8}, 16, 0), std::vector{HardEdges});
    EXPECT_TRUE(judge({8, 8}, 16, 1).empty());
    EXPECT_TRUE(judge({8, 8}, 15, 0).empty());
    EXPECT_TRUE(judge({200, 200}, 30, 0).empty());
    EXPECT_TRUE(mistakes_in(Image({8, 8}), as_indexed_file(with_soft_pixels({8, 8}, 16))).empty());
}

TEST(CzAccidents, OnlyNewVisiblePaintOutsideTheCropCounts) {
    Image image({8, 4});
    image.pixels()[7] = {9, 9, 9, 255};
    const cz::Header header{.size = {8, 4}, .placement = cz::Placement{.crop = {6, 3}}};
    const Buffer original = cz::write(header, Picture(image));
    image.pixels()[5] = {1, 1, 1, 255};
    image.pixels()[6] = {1, 1, 1, 0};
    EXPECT_TRUE(mistakes_in(image, original).empty());
    for (const std::size_t at : {6U, 7U, 24U}) {
        Image edited = image;
        edited.pixels()[at] = {1, 1, 1, 1};
        EXPECT_EQ(mistakes_in(edited, original), std::vector{OutsideCrop}) << at;
    }
}

} // namespace
} // namespace lazuli::test
