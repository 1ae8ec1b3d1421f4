// What holds for every kind of file.
#include "support/checks.hpp"
#include "support/spelling.hpp"

#include <cstring>

namespace lazuli::test {
namespace {

/// Hands out `file` in pieces of at most `piece` bytes.
FilePrefix::Source source_of(Bytes file, std::size_t piece = SIZE_MAX) {
    return [=](std::span<std::uint8_t> space) mutable {
        const std::size_t count = std::min({piece, space.size(), file.size()});
        std::copy_n(file.begin(), count, space.begin());
        file = file.subspan(count);
        return count;
    };
}

TEST(Picture, DecodesWithAStrideAndLeavesTheGapsAlone) {
    for (const auto& [name, file] : small_files()) {
        const Image whole = decode(file);
        const Rgba marker{1, 2, 3, 4};
        Image canvas = solid({whole.size().width + 3, whole.size().height}, marker);
        Image expected = canvas;
        for (std::uint32_t y = 0; y < whole.size().height; ++y) {
            std::ranges::copy(whole.view().row(y), expected.view().row(y).begin());
        }
        open_picture(file).decode_into(
            {canvas.pixels().data(), whole.size(), canvas.view().stride});
        EXPECT_TRUE(same_pixels(canvas, expected)) << name;
    }
}

TEST(Picture, RefusesATargetThatDoesNotMatch) {
    Image target({4, 4});
    EXPECT_REFUSED(Picture(Image({4, 5})).decode_into(target.view()), Unsupported,
                   "does not match");
    EXPECT_REFUSED(Picture(target).decode_into({target.pixels().data(), {4, 4}, 15}), Unsupported,
                   "stride of 15");
}

TEST(Picture, BandsComeInOrderAndMakeThePicture) {
    for (const Size size : {Size{300, 200}, Size{20'000, 4}}) {
        const Image image = without_hidden_colors(Random(1).image(size));
        const Picture picture(image);
        for (const Buffer& file :
             {lzp::write(picture, ""), cz::write(cz::Header::usual(3, size), picture),
              cz::write(cz::Header::usual(4, size), picture)}) {
            Image joined(size);
            std::uint32_t next_row = 0;
            open_picture(file).decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
                ASSERT_EQ(first_row, next_row);
                EXPECT_LT(band.size.height, size.height);
                for (std::uint32_t y = 0; y < band.size.height; ++y) {
                    std::ranges::copy(band.row(y), joined.view().row(next_row++).begin());
                }
            });
            EXPECT_TRUE(same_pixels(joined, image));
        }
    }
}

TEST(Prefixes, GiveTheRightPictureOrAreCutOff) {
    for (const auto& [name, file] : small_files()) {
        const Image whole = decode(file);
        for (auto end = file.begin(); end != file.end(); ++end) {
            try {
                ASSERT_TRUE(same_pixels(decode(Buffer(file.begin(), end)), whole)) << name;
            } catch (const Error& error) {
                ASSERT_EQ(error.kind(), ErrorKind::CutOff) << name << ": " << error.what();
            }
        }
    }
}

TEST(Prefixes, GiveNoDocumentWithPartsMissing) {
    for (const auto& [name, file] : small_files()) {
        for (auto end = file.begin(); name.ends_with("stack.lzp") && end != file.end(); ++end) {
            ASSERT_TRUE(is_refused(
                [&file = file, end] {
                    static_cast<void>(lzp::read_document(Buffer(file.begin(), end)));
                },
                ErrorKind::CutOff, ""))
                << name;
        }
    }
}

TEST(FilePrefix, ReadsLittleMoreThanThePartNeeds) {
    const Buffer file = fixture("sunset.lzp");
    const FilePrefix::Source source = source_of(file, 1'000);
    FilePrefix prefix;
    EXPECT_EQ(prefix.fetch(Part::Info, source).size(), 48U);
    EXPECT_EQ(prefix.fetch(Part::Thumbnail, source).size(), 48 + find_thumbnail(file).size());
    EXPECT_TRUE(same_pixels(decode(prefix.fetch(Part::Picture, source)), decode(file)));
    EXPECT_LT(prefix.bytes().size(), file.size() * 9 / 10);
    EXPECT_TRUE(std::ranges::equal(prefix.fetch(Part::Whole, source), file));
}

TEST(FilePrefix, KeepsItsBytesAsItGrows) {
    const Buffer file = cz_header(0, {1, 1}, 32) + Random(1).plane(20'000'000);
    FilePrefix fetched;
    FilePrefix appended;
    for (std::size_t at = 0; at < file.size(); at += 65'536) {
        appended.append(Bytes(file).subspan(at, std::min<std::size_t>(65'536, file.size() - at)));
    }
    for (const Bytes bytes : {fetched.fetch(Part::Whole, source_of(file)), appended.bytes()}) {
        ASSERT_EQ(bytes.size(), file.size());
        EXPECT_EQ(std::memcmp(bytes.data(), file.data(), file.size()), 0);
    }
}

TEST(FilePrefix, EndsAnEndlessFile) {
    const auto endless = [](const Buffer& pattern) {
        return [pattern](std::span<std::uint8_t> space) { return source_of(pattern)(space); };
    };
    EXPECT_REFUSED(FilePrefix().fetch(Part::Whole, endless(text("noise"))), NotThisFormat, "not a");
    EXPECT_REFUSED(
        FilePrefix({.max_file_bytes = 9'999}).fetch(Part::Whole, endless(fixture("DAWN"))),
        OverLimit, "limit of 9999");
}

TEST(Messages, CarryNoControlCharacters) {
    EXPECT_EQ(printable("día\x1B[2J\n\xC2\x9B\xFF\xED\xA0\x80猫"),
              R"(día\x1B[2J\x0A\xC2\x9B\xFF\xED\xA0\x80猫)");
    EXPECT_STREQ(Error(ErrorKind::Corrupt, "a\rb").what(), R"(a\x0Db)");
}

TEST(File, InfoNeedsNoMoreThanThePublishedBytes) {
    for (const auto& [name, file] : small_files()) {
        const Bytes start = Bytes(file).first(std::min(file.size(), max_info_bytes));
        EXPECT_EQ(read_info(start).size, read_info(file).size) << name;
    }
}

TEST(File, DecodingStopsWhenAsked) {
    Image image = Random(1).image({300, 300});
    for (const Buffer& file : {lzp::write(Picture(image.view()), ""),
                               cz::write(cz::Header::usual(4, image.size()), Picture(image))}) {
        int bands = 0;
        EXPECT_FALSE(open_picture(file).decode_while([&](auto, auto) { return ++bands < 2; }));
        EXPECT_EQ(bands, 2);
        EXPECT_TRUE(open_picture(file).decode_while([](auto, auto) { return true; }));
    }
}

} // namespace
} // namespace lazuli::test
