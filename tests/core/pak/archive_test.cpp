#include "ground/byte_writer.hpp"
#include "support/archives.hpp"
#include "support/checks.hpp"

namespace lazuli::test {
namespace {

constexpr std::size_t table = 44;

Buffer sample() {
    return archive_of({{}, Buffer(20, 1), Buffer(5, 2), {}, Buffer(7, 3)}, 16);
}

Buffer with_number(Buffer file, std::size_t offset, std::uint32_t value) {
    store_little_endian(&file[offset], value);
    return file;
}

std::vector<pak::Entry> entries_of(Bytes file) {
    return pak::read_entries(file.first(pak::header_size(file, file.size())), file.size());
}

TEST(Pak, ListsEveryEntryOfAPatchArchive) {
    std::string listing;
    for (const auto& [id, name, offset, size] : entries_of(sample())) {
        listing += std::to_string(id) + name + " " + std::to_string(offset) + "+" +
                   std::to_string(size) + ", ";
    }
    EXPECT_EQ(listing, "10A 0+0, 11B 144+20, 12C 176+5, 13D 0+0, 14E 192+7, ");
}

TEST(Pak, PicturesAreNoArchivesAndArchivesNoPictures) {
    for (const auto& [name, file] : small_files()) {
        EXPECT_FALSE(pak::sniff(file)) << name;
    }
    EXPECT_FALSE(sniff(sample()));
    EXPECT_REFUSED(entries_of(Buffer(99)), NotThisFormat, "not a PAK archive");
}

TEST(Pak, EveryPrefixIsCutOff) {
    const Buffer file = sample();
    for (std::size_t size = 16; size < file.size(); ++size) {
        EXPECT_REFUSED(entries_of(Bytes(file).first(size)), CutOff, "cut off") << size;
    }
}

TEST(Pak, DamageIsNamed) {
    EXPECT_REFUSED(entries_of(with_number(sample(), 4, 99)), Corrupt, "PAK table");
    EXPECT_REFUSED(entries_of(with_number(sample(), 4, 1'000'001)), OverLimit, "entries");
    EXPECT_REFUSED(entries_of(with_number(sample(), 0, 1 << 30)), OverLimit, "bytes of header");
    EXPECT_REFUSED(entries_of(with_number(sample(), 8, UINT32_MAX)), Corrupt, "IDs");
    EXPECT_REFUSED(entries_of(with_number(sample(), 36, 48)), Corrupt, "PAK hashes");
    EXPECT_REFUSED(entries_of(with_number(sample(), 36, 140)), Corrupt, "PAK hashes");
    EXPECT_REFUSED(entries_of(with_number(sample(), 40, 140)), Corrupt, "PAK names");
    EXPECT_REFUSED(entries_of(with_number(sample(), table + 8, 1)), Corrupt, "inside the header");

    Buffer shared = archive_of({Buffer(999), {1}, {2}}, 4);
    std::copy_n(&shared[table], 8, &shared[table + 8]);
    EXPECT_REFUSED(entries_of(shared), Corrupt, "together");
}

TEST(Pak, HashIsXxh64) {
    EXPECT_EQ(hash_of({}), 0xEF46DB3751D8E999U);
    EXPECT_EQ(hash_of(Buffer{'a', 'b', 'c'}), 0x44BC2CF5AD770999U);
}

TEST(Pak, RewriteMovesWhatFollowsAndKeepsTheRest) {
    EXPECT_EQ(rewritten(sample(), {}), sample());
    // These leave no more filler than there was, so all of it is the old one.
    EXPECT_EQ(rewritten(sample(), {{4, Buffer(99, 6)}, {1, Buffer(4, 4)}, {2, Buffer(40, 5)}}),
              archive_of({{}, Buffer(4, 4), Buffer(40, 5), {}, Buffer(99, 6)}, 16));

    Buffer expected = archive_of({{}, Buffer(20, 1), Buffer(3, 9), {}, Buffer(7, 3)}, 16);
    expected[179] = expected[180] = 0;
    EXPECT_EQ(rewritten(sample(), {{2, Buffer(3, 9)}}), expected);
}

TEST(Pak, OffsetsPassFourGibibytes) {
    const Buffer header = with_number(sample(), table + 32, 1U << 29);
    const std::uint64_t size = (std::uint64_t{1} << 33) + 7;
    const pak::Rewrite archive =
        pak::rewrite(header, size, std::array{pak::Change{2, 32, 0, {}, {}}});
    EXPECT_EQ(pak::read_entries(archive.header, size + 16)[4].offset, size + 9);
    EXPECT_EQ(archive.body.back(), (pak::Piece{pak::Piece::From::Archive, 192, size - 192}));

    const Buffer full = with_number(sample(), table + 32, UINT32_MAX);
    EXPECT_REFUSED(pak::rewrite(full, UINT64_MAX, std::array{pak::Change{2, 32, 0, {}, {}}}),
                   Unsupported, "too large");
}

TEST(Pak, ChangesThatWouldHarmAreRefused) {
    EXPECT_REFUSED(rewritten(sample(), {{0, {1}}}), Unsupported, "does not hold it");
    EXPECT_REFUSED(rewritten(sample(), {{5, {1}}}), Unsupported, "no entry");
    EXPECT_REFUSED(rewritten(sample(), {{1, {}}}), Unsupported, "1 byte to 4 GiB");
    EXPECT_REFUSED(rewritten(sample(), {{1, {1}}, {1, {2}}}), Unsupported, "same bytes");
    EXPECT_REFUSED(rewritten(with_number(sample(), table + 16, 10), {{1, {1}}}), Unsupported,
                   "shares its bytes with entry 12");
}

} // namespace
} // namespace lazuli::test
