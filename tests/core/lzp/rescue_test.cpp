#include "ground/text.hpp"
#include "lzp/directory/structure.hpp"
#include "lzp/layout.hpp"
#include "lzp/stack_parts.hpp"
#include "support/corpus.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

using lzp::Compression;

constexpr std::string_view flat_layer = "Picture before the damage";

/// The bytes from `start` up to `end`.
struct Span {
    std::size_t start = 0;
    std::size_t end = 0;

    [[nodiscard]] bool touches(Span other) const { return start < other.end && other.start < end; }
};

/// A sound file, with its pixels and the places of its parts.
struct Sound {
    explicit Sound(Buffer bytes) : file(std::move(bytes)) {
        const lzp::FlatImage image = lzp::open_flat_image(file, {});
        flat = image.picture.decode();
        flat_span = {lzp::read_file_header(file, {}).flat_offset, image.end_offset};
        ByteReader reader = lzp::find_stack(file, {}).value();
        stack_header.start = reader.offset();
        const lzp::StackHeader header = lzp::read_stack_header(reader);
        stack_header.end = reader.offset();
        while (layers.size() < header.layer_count) {
            const std::size_t start = reader.offset();
            layers.push_back(lzp::read_layer_entry(reader, header.compression, {}).layer);
            pixels.push_back(layers.back().picture.decode());
            spans.push_back({start, reader.offset()});
        }
    }

    Buffer file;
    Image flat;
    Span flat_span;
    Span stack_header;
    std::vector<lzp::Layer> layers;
    std::vector<Image> pixels;
    std::vector<Span> spans;
};

Buffer zeroed(Buffer file, Span span) {
    std::ranges::fill(std::span(file).first(std::min(span.end, file.size())).subspan(span.start),
                      0);
    return file;
}

std::string all_of(const std::vector<std::string>& losses) {
    std::string text;
    for (const std::string& loss : losses) {
        text.append(loss).append("\n");
    }
    return text;
}

#define EXPECT_NAMED(rescued, part)                                                                \
    EXPECT_PRED_FORMAT2(testing::IsSubstring, part, all_of((rescued).losses))

/// Three layers, of which the second has an original and settings.
lzp::Document small_document() {
    Random random(3);
    lzp::Document document{{.canvas = {12, 9}, .selected = 2}, sample_directory()};
    for (const char* name : {"Paper", "Ink", "Light"}) {
        document.stack.layers.push_back(
            {name, Picture(without_hidden_colors(random.image_of_colors({14, 9}, 30))), {-1, 0}});
    }
    document.stack.layers[1].original = document.directory.originals().at(0).guid;
    return document;
}

/// No pixel may be invented, and no part may be lost that the damage does not touch.
void expect_exact_rescue(const Sound& sound, const Buffer& damaged, Span damage) {
    const auto is_spared = [&](Span part) { return !part.touches(damage); };
    std::optional<lzp::Rescue> rescued;
    if (unless_damaged([&] { rescued = lzp::rescue(damaged); }) || !rescued) {
        ASSERT_FALSE(is_spared(sound.flat_span) || std::ranges::any_of(sound.spans, is_spared));
        return;
    }
    std::vector<lzp::Layer> layers = rescued->document.stack.layers;
    const bool has_flat_layer = layers.back().name == flat_layer;
    if (has_flat_layer) {
        ASSERT_TRUE(same_pixels(layers.back().picture.decode(), sound.flat));
        ASSERT_EQ(layers.back().visible, layers.size() == 1);
        layers.pop_back();
    }
    std::size_t kept = 0;
    for (std::size_t index = 0; index < sound.layers.size(); ++index) {
        if (kept < layers.size() && layers[kept].picture.decode() == sound.pixels[index]) {
            ASSERT_TRUE(!is_spared(sound.spans[index]) ||
                        layers[kept].name == sound.layers[index].name);
            ++kept;
        } else {
            ASSERT_FALSE(is_spared(sound.spans[index])) << all_of(rescued->losses);
            ASSERT_TRUE(has_flat_layer || !is_spared(sound.flat_span));
            // Only the two headers know how many layers there were.
            const bool has_a_count =
                is_spared(sound.stack_header) || (sound.flat_span.start > 0 && is_spared({0, 48}));
            ASSERT_TRUE(!has_a_count ||
                        all_of(rescued->losses).find("layer " + std::to_string(index)) !=
                            std::string::npos)
                << all_of(rescued->losses);
        }
    }
    ASSERT_EQ(kept, layers.size()) << all_of(rescued->losses);
}

void try_every_cut(const Sound& sound, std::size_t step) {
    for (std::size_t size = 0; size < sound.file.size(); size += step) {
        const Bytes start = Bytes(sound.file).first(size);
        ASSERT_NO_FATAL_FAILURE(
            expect_exact_rescue(sound, {start.begin(), start.end()}, {size, SIZE_MAX}))
            << "cut off after " << size;
    }
}

void try_zeros_everywhere(const Sound& sound, std::size_t length, std::size_t step) {
    for (std::size_t start = 0; start < sound.file.size(); start += step) {
        const Span zeros{start, start + length};
        ASSERT_NO_FATAL_FAILURE(expect_exact_rescue(sound, zeroed(sound.file, zeros), zeros))
            << length << " zeros at " << start;
    }
}

TEST(Rescue, FileCutOffAfterEveryByte) {
    try_every_cut(Sound(lzp::write(small_document())), 1);
    try_every_cut(Sound(lzp::write(small_document(), {Compression::ZStream})), 1);
    try_every_cut(Sound(fixture("sunset.lzp")), 251);
}

TEST(Rescue, ZerosFromEveryByte) {
    const Sound rle(lzp::write(small_document()));
    for (const std::size_t length : {16U, 512U, 99'999U}) {
        try_zeros_everywhere(rle, length, 1);
    }
    try_zeros_everywhere(Sound(fixture("sunset.lzp")), 4'096, 512);
}

TEST(Rescue, ZerosFromAlmostEveryByteOfAZStreamFile) {
    const Sound sound(lzp::write(small_document(), {Compression::ZStream}));
    for (std::size_t start = 0; start < sound.file.size(); ++start) {
        // Zeros in the very last code of a deflate stream make another stream that is just as good.
        const auto ends_here = [&](Span part) { return start < part.end && start + 3 >= part.end; };
        if (!ends_here(sound.flat_span) && std::ranges::none_of(sound.spans, ends_here)) {
            const Span zeros{start, start + 512};
            ASSERT_NO_FATAL_FAILURE(expect_exact_rescue(sound, zeroed(sound.file, zeros), zeros))
                << start;
        }
    }
}

TEST(Rescue, SoundFileLosesNothing) {
    for (const Sample& sample : small_files()) {
        if (sniff(sample.file) == Format::Lzp) {
            const lzp::Rescue rescued = lzp::rescue(sample.file);
            EXPECT_EQ(all_of(rescued.losses), "") << sample.name;
            EXPECT_EQ(rescued.compression, lzp::read_compression(sample.file));
            expect_same_document(rescued.document, lzp::read_document(sample.file));
        }
    }
}

TEST(Rescue, AllSurvivesALostHeaderOrFlatPicture) {
    const lzp::Document document = small_document();
    const Sound sound(lzp::write(document));
    for (const auto& [span, part] : {std::pair{Span{0, 48}, "the file header is lost"},
                                     {Span{44, 48}, "the file header is lost"},
                                     {Span{99, 120}, "the thumbnail is lost"},
                                     {sound.flat_span, "the flat picture is lost"}}) {
        const Buffer damaged = zeroed(sound.file, span);
        const lzp::Rescue rescued = lzp::rescue(damaged);
        EXPECT_NAMED(rescued, part);
        EXPECT_TRUE(same_pixels(rescued.picture.decode(), sound.flat));
        EXPECT_EQ(lzp::write(rescued.document), sound.file) << part;
    }
}

TEST(Rescue, FlatFileSurvivesALostHeader) {
    const Buffer damaged = zeroed(fixture("gem.lzp"), {0, 512});
    EXPECT_TRUE(same_pixels(lzp::rescue(damaged).picture.decode(), fixture_png("gem.png")));
}

TEST(Rescue, SettingsAndSelectionFollowTheirLayer) {
    const Sound sound(lzp::write(small_document()));
    const Buffer damaged = zeroed(sound.file, sound.spans[0]);
    const lzp::Rescue rescued = lzp::rescue(damaged);
    EXPECT_EQ(rescued.losses.size(), 1U);
    EXPECT_EQ(rescued.document.stack.selected, 1U);
    EXPECT_EQ(rescued.document.stack.layers.at(0).original, sound.layers[1].original);
    const std::vector<lzp::LayerFiles> files = rescued.document.directory.layers(3);
    EXPECT_TRUE(files[0].registry != nullptr && files[1].registry == nullptr);

    const lzp::Remains remains = lzp::find_remains(damaged);
    EXPECT_EQ(remains.layer_indices, (std::vector<std::size_t>{1, 2}));
    EXPECT_EQ(remains.layer_count, 3U);
}

TEST(Rescue, SettingsGoIfTheirLayerIsInDoubt) {
    const Sound sound(lzp::write(small_document()));
    const Buffer damaged = zeroed(zeroed(sound.file, sound.spans[0]), sound.spans[2]);
    const lzp::Rescue rescued = lzp::rescue(damaged);
    EXPECT_EQ(rescued.document.stack.layers.at(0).name, "Ink");
    EXPECT_NAMED(rescued, "each layer's own setting is lost");
    EXPECT_EQ(rescued.document.directory.root.find("layers"), nullptr);
}

TEST(Rescue, OriginalIsWholeOrNamed) {
    const lzp::Document document = small_document();
    const Buffer file = lzp::write(document);
    const std::string guid = to_string(document.stack.layers[1].original.value());
    for (std::size_t start = as_text(file).find(lzp::directory_magic); start < file.size();
         ++start) {
        const Buffer damaged = zeroed(file, {start, start + 32});
        const lzp::Document saved = lzp::rescue(damaged).document;
        if (saved.stack.layers.at(1).original) {
            const lzp::Entry& original = *saved.directory.originals().at(0).files;
            ASSERT_EQ(original.children.size(), 2U) << start;
            ASSERT_EQ(original.children[0].content.value().read(), "vector") << start;
            ASSERT_EQ(original.children[1].content.value().read(), std::string(900, 'x')) << start;
        } else {
            EXPECT_NAMED(lzp::rescue(damaged), "the original " + guid + " is lost");
        }
    }
}

TEST(Rescue, CutNamesTheOriginalOfTheLayerThatItHits) {
    const Sound sound(lzp::write(small_document()));
    EXPECT_NAMED(lzp::rescue(Bytes(sound.file).first(sound.spans[1].end - 1)),
                 "the original " + to_string(sound.layers[1].original.value()) + " is lost");
}

TEST(Rescue, DamagedPngCostsOnlyItsOwnOriginal) {
    lzp::Document document = small_document();
    const Buffer png = zeroed(fixture("gem.png"), {999, 1'000});
    document.directory.root.children.at(2).children.push_back(
        {to_string(lzp::Guid{{7}}), {}, {{"photo.png", lzp::Content(std::string(as_text(png)))}}});
    const Buffer file = lzp::write(document);
    const lzp::Rescue rescued = lzp::rescue(file);
    EXPECT_NAMED(rescued, "/originals/{07000000-");
    expect_same_document(rescued.document, small_document());
}

TEST(Rescue, WellFormedDamageShowsAgainstTheFlatPicture) {
    const Sound sound(lzp::write(small_document()));
    const Buffer hidden = patched(sound.file, sound.spans[2].start + 4, {0});
    EXPECT_NAMED(lzp::rescue(hidden), "the layers do not look like the flat picture");
}

TEST(Rescue, OnlyItDistrustsZerosThatDecode) {
    const Buffer file = lzp_file({9, 1}, Buffer{0x0B} + sized(Buffer{0x89} + Buffer(9, 0)));
    EXPECT_EQ(all_of(lzp::find_remains(file).losses), "");
    EXPECT_REFUSED(lzp::rescue(file), Corrupt, "nothing to rescue");
    EXPECT_REFUSED(lzp::rescue(fixture("gem.png")), NotThisFormat, "not a LazPaint");
}

TEST(Rescue, FileOverALimitIsNotDamaged) {
    const Buffer file = lzp::write(small_document());
    EXPECT_REFUSED(lzp::rescue(file, {.max_stack_pixels = 200}), OverLimit, "pixels in all layers");
    EXPECT_REFUSED(lzp::rescue(file, {.max_layers = 2}), OverLimit, "3 layers");
    EXPECT_REFUSED(lzp::find_remains(file, {.max_pixels = 99}), OverLimit, "108 pixels");
}

TEST(Rescue, NumberThatDamageHasMadeTooLargeIsDamage) {
    const Sound sound(lzp::write(small_document()));
    const std::size_t width = 16;
    const std::size_t layer_count = sound.stack_header.start + lzp::stack_magic.size() + 4;
    for (const std::size_t field : {width, layer_count}) {
        const Buffer damaged = patched(sound.file, field + 3, {1});
        const lzp::Rescue rescued = lzp::rescue(damaged);
        EXPECT_NAMED(rescued, "claims to be too large");
        EXPECT_EQ(rescued.document.stack.layers.size(), 3U);
    }
}

TEST(Rescue, GuessOfTheCanvasIsNamed) {
    const Sound sound(lzp::write(small_document()));
    const Buffer damaged = zeroed(sound.file, {0, sound.stack_header.end});
    EXPECT_NAMED(lzp::rescue(damaged), "the size of the canvas is lost: 14x9 is a guess");
}

TEST(Rescue, ComparisonCoversEveryOperation) {
    for (std::uint32_t number = 32; number < 40; ++number) {
        const lzp::Stack stack{{9, 9},
                               {{"Paper", Picture(solid({9, 9}, {200, 100, 50, 255}))},
                                {.name = "Ink",
                                 .picture = Picture(solid({9, 9}, {70, 80, 90, 255})),
                                 .blend = lzp::Blend{number}}}};
        const Sound sound(lzp::write({stack}));
        EXPECT_EQ(all_of(lzp::rescue(sound.file).losses), "");
        const Buffer faded = patched(sound.file, sound.spans[1].start + 24, {9, 9});
        EXPECT_NAMED(lzp::rescue(faded), "the layers do not look like the flat picture");
    }
}

TEST_F(Corpus, NoSoundFileLooksDamaged) {
    for (Row& row : table("images.tsv")) {
        const Buffer bytes = file(row["file"]);
        if (sniff(bytes) == Format::Lzp && !row["file"].starts_with("damaged/")) {
            EXPECT_EQ(all_of(lzp::rescue(bytes).losses), "") << row["file"];
        }
    }
}

TEST_F(Corpus, SmallRealFilesSurviveCutsAndZeros) {
    for (Row& row : table("composites.tsv")) {
        if (row["file"].starts_with("real/") && file(row["file"]).size() < 60'000) {
            SCOPED_TRACE(row["file"]);
            const Sound sound(file(row["file"]));
            try_every_cut(sound, sound.file.size() / 5);
            try_zeros_everywhere(sound, 512, sound.file.size() / 20);
        }
    }
}

} // namespace
} // namespace lazuli::test
