// Expected pixels are the real LazPaint's.
#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

using lzp::Blend;
using lzp::Layer;

constexpr Rgba orange{200, 100, 30, 255};
constexpr Rgba azure{60, 180, 220, 255};

Picture dot(Rgba color) {
    return Picture(solid({1, 1}, color));
}

Rgba result_of(std::vector<Layer> layers, bool gamma_corrected = false) {
    return lzp::composite({{1, 1}, std::move(layers), gamma_corrected}).decode().pixels()[0];
}

/// Operation `number` has four columns of the fixture.
Image strip(const Image& image, std::size_t number) {
    const ConstPixelView all = image.view();
    return Picture(ConstPixelView{all.pixels + 4 * number, {4, all.size.height}, all.stride})
        .decode();
}

TEST(Blend, EveryOperationMatchesLazPaint) {
    const Buffer file = fixture("blends.lzp");
    lzp::Stack stack = lzp::read_stack(file);
    for (const bool gamma : {false, true}) {
        stack.gamma_corrected = gamma;
        const Image theirs = fixture_png(gamma ? "blends-gamma.png" : "blends-linear.png");
        for_each_variant([&] {
            const Image ours = lzp::composite(stack).decode();
            for (std::uint32_t number = 0; number < 40; ++number) {
                // The fixtures are from LazPaint 7.2.2, which worked these four in floating point.
                const int levels = number >= 32 && number <= 35 && (gamma || number > 32) ? 2 : 0;
                EXPECT_EQ(share_within(levels, strip(ours, number), strip(theirs, number)), 1)
                    << to_string(Blend{number}) << (gamma ? " with gamma" : "");
            }
        });
    }
}

TEST(Blend, WholeColoursMixAsInLazPaint73) {
    struct Case {
        Blend blend;
        Rgba ordinary, extreme;
    };
    for (const auto& [blend, ordinary, extreme] : std::initializer_list<Case>{
             {Blend::LinearHue, {50, 119, 200, 255}, {255, 0, 0, 255}},
             {Blend::LinearColor, {39, 118, 210, 255}, {192, 64, 64, 255}},
             {Blend::LinearLightness, {152, 76, 38, 255}, {2, 2, 0, 255}},
             {Blend::LinearSaturation, {210, 96, 39, 255}, {191, 192, 64, 255}},
             {Blend::CorrectedHue, {58, 136, 233, 255}, {255, 229, 229, 255}},
             {Blend::CorrectedColor, {96, 134, 192, 255}, {237, 237, 237, 255}},
             {Blend::CorrectedLightness, {132, 66, 33, 255}, {0, 0, 0, 255}},
             {Blend::CorrectedSaturation, {205, 97, 38, 255}, {251, 252, 83, 255}}}) {
        const auto mix = [operation = blend](Rgba under, Rgba over) {
            return result_of({{.picture = dot(under)}, {.picture = dot(over), .blend = operation}},
                             true);
        };
        EXPECT_EQ(mix({200, 100, 50, 255}, {30, 90, 160, 255}), ordinary) << to_string(blend);
        EXPECT_EQ(mix({254, 255, 0, 255}, {1, 0, 0, 255}), extreme) << to_string(blend);
    }
}

TEST(Blend, GammaIsTheStacksChoiceButForLinearBlend) {
    const auto half_white_on_black = [](Blend blend, bool gamma) {
        return result_of({{.picture = dot({0, 0, 0, 255})},
                          {.picture = dot({255, 255, 255, 128}), .blend = blend}},
                         gamma)
            .r;
    };
    EXPECT_EQ(half_white_on_black(Blend::Transparent, false), 129);
    EXPECT_EQ(half_white_on_black(Blend::Transparent, true), 170);
    EXPECT_EQ(half_white_on_black(Blend::LinearBlend, true), 129);
}

TEST(Blend, UnknownOperationIsTransparent) {
    EXPECT_EQ(result_of({{.picture = dot(orange)}, {.picture = dot(azure), .blend = Blend{40}}}),
              azure);
}

TEST(Blend, FirstLayerDrawnIsCopied) {
    const Layer hidden{.picture = dot(orange), .visible = false};
    const Layer first{.picture = dot(azure), .blend = Blend::NiceGlow, .opacity = 100};
    EXPECT_EQ(result_of({hidden, first}), (Rgba{60, 180, 220, 101}));
    EXPECT_EQ(result_of({hidden}), Rgba{});
}

TEST(Blend, MaskNeedsALayerBelowIt) {
    const Layer mask{.picture = dot(azure), .blend = Blend::Mask};
    EXPECT_EQ(result_of({{.picture = dot(orange)}, mask}), (Rgba{200, 100, 30, 151}));
    EXPECT_EQ(result_of({{.picture = dot(orange)},
                         {.picture = dot({0, 0, 0, 255}), .blend = Blend::Mask}}),
              Rgba{});
    EXPECT_EQ(result_of({{.visible = false}, mask}), Rgba{});
    EXPECT_EQ(result_of({mask}), azure) << "layer 0 is never a mask";
}

TEST(Blend, LayersAreClippedToTheCanvas) {
    const Picture square(solid({2, 2}, azure));
    const lzp::Stack stack{{3, 2},
                           {{.picture = square, .offset = {-1, -1}},
                            {.picture = square, .offset = {2, 1}},
                            {.picture = square, .offset = {INT32_MAX, INT32_MIN}}}};
    EXPECT_TRUE(same_pixels(lzp::composite(stack).decode(),
                            image_of({3, 2}, {azure, {}, {}, {}, {}, azure})));
}

} // namespace
} // namespace lazuli::test
