#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

using lzp::Blend;

constexpr int rle_flag = 2;

Buffer stack_file(std::uint32_t count, const Buffer& layers) {
    return lzp_file({4, 3}, grey_rle({4, 3}, 1), lzp_stack(count, u32s({rle_flag}), layers));
}

Buffer grey_layer(std::string_view name, std::uint8_t grey) {
    return lzp_image({2, 1}, name, grey_rle({2, 1}, grey));
}

/// An entry that states its image's size.
Buffer entry(const Buffer& image) {
    return sized(u32s({1, 1, 0, 0, 0, 0xFFFF, std::ssize(image)})) + image;
}

TEST(Stack, ListsWhatLazPaintSaved) {
    const Buffer file = fixture("sunset.lzp");
    const lzp::Stack stack = lzp::read_stack(file);
    ASSERT_EQ(stack.layers.size(), 4U);
    EXPECT_EQ(stack.canvas, (Size{320, 200}));
    EXPECT_FALSE(stack.gamma_corrected);
    EXPECT_EQ(stack.layers[1].blend, Blend::Screen);
    EXPECT_EQ(stack.layers[1].opacity, 204);
    EXPECT_EQ(stack.layers[2].name, "Hügel");
    EXPECT_EQ(stack.layers[3].offset, (Point{-10, 10}));
    EXPECT_FALSE(stack.layers[3].visible);
    EXPECT_TRUE(same_pixels(stack.layers[3].picture.decode(), solid({60, 40}, {255, 0, 0, 128})));
}

TEST(Stack, ReadsEveryFieldAndSkipsUnknownOnes) {
    const Buffer guid{0x7F, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 0xEB};
    const Buffer matrix = u32s({0x40000000, 0x3F800000, 0x40400000, 0, 0x40800000, 0xBF800000});
    const Buffer fields = u32s({0, 77, -5, 6, 42, 0x80FF, 0, 0}) + guid + matrix + text("future");
    const Buffer file = lzp_file(
        {4, 3}, {},
        lzp_stack(1, u32s({3, 9, 8, 0, 0, 123}), sized(fields) + grey_layer("caf\xE9", 7)));
    const lzp::Stack stack = lzp::read_stack(file);
    EXPECT_EQ(stack.canvas, (Size{9, 8}));
    EXPECT_EQ(stack.selected, 0U);
    const lzp::Layer& layer = stack.layers.at(0);
    EXPECT_EQ(layer.name, "café");
    EXPECT_FALSE(layer.visible);
    EXPECT_EQ(layer.blend, Blend{77});
    EXPECT_EQ(layer.offset, (Point{-5, 6}));
    EXPECT_EQ(layer.id, 42);
    EXPECT_EQ(layer.opacity, 0x80);
    EXPECT_EQ(to_string(layer.original.value()), "{7F010203-0405-0607-0809-0A0B0C0D0EEB}");
    EXPECT_EQ(layer.matrix, (lzp::Matrix{.ux = 2, .vx = 1, .tx = 3, .uy = 0, .vy = 4, .ty = -1}));
}

TEST(Stack, MissingFieldsTakeTheirDefaults) {
    const Buffer file =
        stack_file(2, sized({}) + grey_layer("a", 7) + sized({}) + grey_layer("b", 8));
    const auto grey = [](std::uint8_t value) {
        return Picture(solid({2, 1}, {value, value, value, 255}));
    };
    expect_same_document(lzp::read_document(file), {{.canvas = {4, 3},
                                                     .layers = {{"a", grey(7)}, {"b", grey(8)}},
                                                     .gamma_corrected = true,
                                                     .selected = 0}});
}

TEST(Stack, OldEntryMayFollowABlankLayersEmptyStream) {
    const Buffer fields = sized(u32s({1, 1, 0, 0, 0, 0xFFFF}));
    const Buffer blank = lzp_image({1, 1}, "blank", Buffer{0x03} + sized({0x60}) + sized({}));
    const Buffer file = stack_file(2, fields + blank + fields + grey_layer("next", 8));
    EXPECT_EQ(lzp::read_stack(file).layers.at(1).name, "next");
}

TEST(Stack, FlatFileIsOneLayer) {
    const Buffer file = fixture("gem.lzp");
    const lzp::Stack stack = lzp::read_stack(file);
    ASSERT_EQ(stack.layers.size(), 1U);
    EXPECT_TRUE(same_pixels(stack.layers[0].picture.decode(), fixture_png("gem.png")));
}

TEST(Stack, MayFollowAHeaderlessImage) {
    const Buffer flat = lzp_image({2, 2}, "Preview", u32s({0, 0, 0, 0, 0, 0}));
    const Buffer file =
        flat + lzp_stack(2, u32s({0}), repeated(sized({}) + lzp_image({0, 0}, "empty", {}), 2));
    EXPECT_EQ(lzp::read_stack(file).layers.at(1).name, "empty");
    EXPECT_EQ(lzp::read_stack(flat + text("padding")).layers.at(0).name, "Preview");
}

TEST(Stack, DamagedLayerTroublesOnlyThoseWhoDecodeIt) {
    const Buffer file =
        stack_file(2, entry(lzp_image({2, 1}, "bad", Buffer{0x0B} + sized({0xC1}))) +
                          entry(grey_layer("good", 8)));
    const lzp::Stack stack = lzp::read_stack(file);
    EXPECT_REFUSED(stack.layers[0].picture.decode(), Unsupported, "reserved instruction");
    EXPECT_EQ(stack.layers[1].picture.decode().pixels()[0].r, 8);
}

TEST(Stack, DamagedStackLeavesThePictureAlone) {
    const Buffer file = stack_file(2, entry(grey_layer("only", 8)));
    EXPECT_REFUSED(lzp::read_stack(file), CutOff, "layer entry");
    EXPECT_TRUE(same_pixels(decode(file), solid({4, 3}, {1, 1, 1, 255})));
    EXPECT_REFUSED(lzp::read_stack(patched(file, 44, {20})), Corrupt, "signature is missing");
    EXPECT_REFUSED(lzp::read_stack(stack_file(0, {})), Corrupt, "no layers");
    EXPECT_REFUSED(lzp::read_stack(fixture("gem.cz4")), NotThisFormat, "not a LazPaint");
}

TEST(Stack, ZerosAreNoEmptyLayers) {
    const Buffer whole = entry(grey_layer("only", 8));
    EXPECT_REFUSED(lzp::read_stack(stack_file(2, whole + Buffer(99, 0))), Corrupt, "with zeros");
    EXPECT_REFUSED(lzp::read_stack(stack_file(1, entry(Buffer(99, 0)))), Corrupt, "with zeros");
    for (const auto compression : {lzp::Compression::Rle, lzp::Compression::ZStream}) {
        const Buffer file = lzp::write({{{1, 1}, {{}, {}}}}, {.compression = compression});
        EXPECT_EQ(lzp::read_stack(file).layers.size(), 2U);
    }
}

TEST(Stack, SmallFileCannotBuyUnboundedWork) {
    const Buffer small = entry(grey_layer("", 0));
    EXPECT_EQ(lzp::read_stack(stack_file(4'096, repeated(small, 4'096))).layers.size(), 4'096U);
    EXPECT_REFUSED(lzp::read_stack(stack_file(4'097, small)), OverLimit, "4097 layers");
    const Buffer huge = entry(lzp_image({16'384, 16'384}, "", {0}));
    EXPECT_REFUSED(lzp::read_stack(stack_file(5, repeated(huge, 5))), OverLimit,
                   "pixels in all layers");
    // A negative size would make each entry lead back to the same image.
    const Buffer backwards = sized(u32s({1, 1, 0, 0, 0, 0}) + u64s({-36})) + grey_layer("", 0);
    EXPECT_REFUSED(lzp::read_stack(stack_file(2, backwards)), CutOff, "layer image");
}

TEST(Stack, NamesOfBlendsAndGuidsGoBothWays) {
    EXPECT_EQ(to_string(Blend::CorrectedSaturation), "CorrectedSaturation");
    EXPECT_EQ(to_string(Blend{40}), "40");
    EXPECT_EQ(lzp::parse_blend("mULTIPLY"), Blend{16});
    EXPECT_EQ(lzp::parse_blend("40"), Blend{40});
    EXPECT_FALSE(lzp::parse_blend("Over"));
    EXPECT_EQ(lzp::parse_guid("{0102ff00-0000-0000-0000-000000000000}"), (lzp::Guid{{1, 2, 255}}));
    EXPECT_FALSE(lzp::parse_guid("{0102ff00-0000-0000-0000-00000000000g}"));
    EXPECT_FALSE(lzp::parse_guid("(0102ff00-0000-0000-0000-000000000000)"));
}

TEST(Stack, RleLosesAnyColourUnderATransparentPixel) {
    Image image({4, 1});
    image.pixels()[2] = {1, 2, 3, 1};
    EXPECT_FALSE(lzp::rle_loses_colors(Picture(image.view())));
    image.pixels()[2].a = 0;
    EXPECT_TRUE(lzp::rle_loses_colors(Picture(image.view())));
}

TEST(Stack, SaysHowEachLayerIsDrawn) {
    const Picture dot(Image({1, 1}));
    lzp::Stack stack{{2, 2}};
    for (const Blend blend : {Blend::Mask, Blend::Mask, Blend{40}, Blend::LinearHue}) {
        stack.layers.push_back({.picture = dot, .blend = blend});
    }
    EXPECT_EQ(lzp::blend_in_effect(stack, 0), Blend::Transparent);
    EXPECT_EQ(lzp::blend_in_effect(stack, 1), Blend::Mask);
    EXPECT_EQ(lzp::blend_in_effect(stack, 2), Blend::Transparent);
    EXPECT_EQ(lzp::blend_in_effect(stack, 3), Blend::CorrectedHue);
    EXPECT_TRUE(lzp::is_drawn({.picture = dot, .offset = {1, 1}}, stack.canvas));
    EXPECT_FALSE(lzp::is_drawn({.picture = dot, .offset = {2, 1}}, stack.canvas));
    EXPECT_FALSE(lzp::is_drawn({.picture = dot, .opacity = 0}, stack.canvas));
    EXPECT_EQ(lzp::mask_level({0, 255, 0, 9}), 146);
}

TEST(Stack, IsPlainIfTheFlatPictureLacksNothing) {
    const lzp::Stack plain{{2, 1}, {{.picture = Picture(Image({2, 1}))}}};
    const auto is_plain_after = [&](const auto& change) {
        lzp::Stack stack = plain;
        change(stack);
        return lzp::is_plain(stack);
    };
    EXPECT_TRUE(lzp::is_plain(plain));
    EXPECT_FALSE(is_plain_after([](lzp::Stack& s) { s.layers.clear(); }));
    EXPECT_FALSE(is_plain_after([](lzp::Stack& s) { s.layers.emplace_back(); }));
    EXPECT_FALSE(is_plain_after([](lzp::Stack& s) { s.canvas.width = 1; }));
    EXPECT_FALSE(is_plain_after([](lzp::Stack& s) { s.layers[0].offset.y = 1; }));
    EXPECT_FALSE(is_plain_after([](lzp::Stack& s) { s.layers[0].visible = false; }));
    EXPECT_FALSE(is_plain_after([](lzp::Stack& s) { s.layers[0].opacity = 254; }));
}

} // namespace
} // namespace lazuli::test
