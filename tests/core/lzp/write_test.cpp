#include "lzp/rle/cursor.hpp"
#include "support/checks.hpp"
#include "support/spelling.hpp"

#include <set>

namespace lazuli::test {
namespace {

constexpr lzp::WriteOptions rle{.thumbnail = false};
constexpr lzp::WriteOptions zstream{.compression = lzp::Compression::ZStream, .thumbnail = false};
/// In a file without thumbnail or name.
constexpr std::size_t plane_flags_offset = 60;

Buffer write_rle(Image image) {
    return lzp::write(Picture(std::move(image)), "", rle);
}

TEST(LzpWrite, RandomPicturesRoundTrip) {
    for (std::uint32_t seed = 0; seed < 200; ++seed) {
        Random random(seed);
        const std::uint32_t bound = seed < 8 ? 700 : 70;
        const Size size{1 + random.below(bound), 1 + random.below(bound)};
        const Image image = seed % 3 == 0 ? random.image_of_colors(size, 1 + random.below(300))
                                          : random.image(size);
        EXPECT_TRUE(same_pixels(decode(write_rle(image)), without_hidden_colors(image)))
            << "seed " << seed;
        EXPECT_TRUE(same_pixels(decode(lzp::write(Picture(image), "", zstream)), image))
            << "seed " << seed;
    }
}

TEST(LzpWrite, RunsRoundTripAroundEveryBoundary) {
    for (const std::uint32_t edge : {2U, 16U, 63U, 319U, 2'048U, 65'534U}) {
        for (const std::uint32_t width : {edge - 1, edge, edge + 1}) {
            Image image = solid({width, 5}, {0, 255, 9, 200});
            std::ranges::fill(image.view().row(1), Rgba{255, 0, 8, 255});
            image.view().row(4)[0] = {};
            EXPECT_TRUE(same_pixels(decode(write_rle(image)), image));
        }
    }
}

TEST(LzpWrite, RandomDocumentsRoundTrip) {
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        lzp::Document document{Random(seed).stack({1 + seed, 12}, 1 + seed % 7),
                               sample_directory()};
        document.stack.layers.back().original = lzp::Guid{{0, 1, 2, 255}};
        document.stack.layers.back().matrix = {1, 2, 3, 4, 5, 6.5};
        const Buffer file = lzp::write(document, seed % 2 == 0 ? rle : zstream);
        expect_same_document(lzp::read_document(file), document);
        EXPECT_TRUE(same_pixels(decode(file), lzp::composite(document.stack).decode()));
    }
}

TEST(LzpWrite, UsesEveryInstructionThatHasOutput) {
    Image image({1'000, 1'000});
    std::ranges::transform(Random(1).plane(1'000'000), image.pixels().begin(), [](std::uint8_t v) {
        return Rgba{v, v, v, 255};
    });
    const Buffer file = write_rle(image);
    lzp::rle::Cursor cursor{&file[plane_flags_offset + 5], file.data() + file.size()};
    std::set<lzp::rle::Kind> used;
    for (Buffer room(lzp::rle::max_long); cursor.status == lzp::rle::Status::Running;
         step(cursor, room.data())) {
        used.insert(lzp::rle::instruction_for(*cursor.in).kind);
    }
    EXPECT_EQ(used.size(), static_cast<std::size_t>(lzp::rle::Kind::EndOfStream) + 1);
    EXPECT_EQ(*used.rbegin(), lzp::rle::Kind::EndOfStream);
}

TEST(LzpWrite, SharesPlanesAndUsesPalettes) {
    EXPECT_EQ(write_rle(solid({9, 9}, {1, 1, 1, 255}))[plane_flags_offset], 0x0B);
    EXPECT_EQ(write_rle(solid({9, 9}, {1, 2, 2, 9}))[plane_flags_offset], 0x04);
    EXPECT_EQ(write_rle(Random(1).image_of_colors({99, 99}, 12))[plane_flags_offset], 0x10);
}

TEST(LzpWrite, ThumbnailNeverHasASideOfZero) {
    const auto thumbnail_of = [](const Image& image) {
        const Buffer file = lzp::write(Picture(image), "");
        return open_thumbnail(file).value().decode();
    };
    EXPECT_TRUE(
        same_pixels(thumbnail_of(solid({3'000, 2}, {1, 2, 3, 4})), solid({128, 1}, {1, 2, 3, 4})));
    const Image small = Random(1).image({128, 20});
    EXPECT_TRUE(same_pixels(thumbnail_of(small), small));
}

TEST(LzpWrite, GivesEveryLayerAnIdOfItsOwn) {
    const Buffer file = lzp::write({{.canvas = {1, 1}, .layers = {{}, {.id = 1}, {}}}});
    const auto layers = lzp::read_stack(file).layers;
    EXPECT_EQ((std::vector{layers[0].id.value(), layers[1].id.value(), layers[2].id.value()}),
              (std::vector{2, 1, 3}));
}

TEST(LzpWrite, RefusesWhatCouldNotBeReadBack) {
    EXPECT_REFUSED(write_rle(Image()), Unsupported, "empty picture");
    EXPECT_REFUSED(write_rle(Image({65'536, 1})), OverLimit, "65536 pixels wide");
    EXPECT_REFUSED(lzp::write({{.canvas = {1, 1}}}), Unsupported, "no layers");
    EXPECT_REFUSED(lzp::write({{{1, 1}, std::vector<lzp::Layer>(4'097)}}), OverLimit,
                   "4097 layers");
    EXPECT_REFUSED(lzp::write({{{1, 1}, {lzp::Layer{}}}, sample_directory()},
                              {.limits = {.max_directory_depth = 1}}),
                   OverLimit, "nesting");
}

TEST(LzpWrite, LayersThatWereCompressedAheadGiveTheSameFile) {
    using enum lzp::Compression;
    lzp::Document document{Random(1).stack({40, 30}, 3)};
    document.stack.layers.emplace_back();
    for (const auto& [ahead, used] : {std::pair(Rle, Rle), {ZStream, ZStream}, {ZStream, Rle}}) {
        lzp::Document compressed = document;
        for (lzp::Layer& layer : compressed.stack.layers) {
            layer.picture = lzp::compress(layer.picture, ahead);
        }
        EXPECT_TRUE(lzp::write(compressed, {used}) == lzp::write(document, {used}));
    }
}

} // namespace
} // namespace lazuli::test
