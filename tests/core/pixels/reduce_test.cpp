#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

Image reduced(Image image, Size size) {
    Image target(size);
    reduce(Picture(std::move(image)), target.view());
    return target;
}

TEST(Fit, KeepsTheAspectRatioAndOnePixel) {
    EXPECT_EQ(fit({1'920, 1'080}, 256), (Size{256, 144}));
    EXPECT_EQ(fit({200, 300}, 100), (Size{67, 100}));
    EXPECT_EQ(fit({1, 3'000}, 128), (Size{1, 128}));
    EXPECT_EQ(fit({30, 20}, 256), (Size{30, 20}));
}

TEST(Reduce, WeighsByAlpha) {
    const Image pair = image_of({2, 1}, {{255, 0, 0, 150}, {0, 0, 255, 50}});
    EXPECT_EQ(reduced(pair, {1, 1}).pixels()[0], (Rgba{191, 0, 64, 100}));
    const Image edge = image_of({1, 2}, {{10, 20, 30, 254}, {255, 255, 255, 0}});
    EXPECT_EQ(reduced(edge, {1, 1}).pixels()[0], (Rgba{10, 20, 30, 127}));
}

TEST(Reduce, SharesAPixelByArea) {
    const std::initializer_list<Rgba> three{{0, 0, 0, 255}, {90, 0, 0, 255}, {210, 0, 0, 255}};
    const std::initializer_list<Rgba> two{{30, 0, 0, 255}, {170, 0, 0, 255}};
    EXPECT_TRUE(same_pixels(reduced(image_of({3, 1}, three), {2, 1}), image_of({2, 1}, two)));
    EXPECT_TRUE(same_pixels(reduced(image_of({1, 3}, three), {1, 2}), image_of({1, 2}, two)));
}

TEST(Reduce, SumsDoNotOverflowAtTheLargestSide) {
    const Rgba white{255, 255, 255, 255};
    for_each_variant([&] {
        EXPECT_EQ(reduced(solid({5, 65'535}, white), {1, 1}).pixels()[0], white);
        EXPECT_TRUE(same_pixels(reduced(solid({5, 65'535}, white), {4, 65'534}),
                                solid({4, 65'534}, white)));
        EXPECT_EQ(reduced(solid({65'535, 5}, white), {1, 1}).pixels()[0], white);
    });
}

TEST(Reduce, NeverEnlarges) {
    EXPECT_REFUSED(reduced(Image({2, 2}), {3, 1}), Unsupported, "cannot reduce 2x2 to 3x1");
}

} // namespace
} // namespace lazuli::test
