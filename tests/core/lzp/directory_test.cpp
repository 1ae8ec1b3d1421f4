#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

constexpr int is_directory = 1;
constexpr int is_compressed = 2;
/// The offset of the `contents` that file_with() is given.
constexpr std::int64_t first = 32;

Buffer file_with(const Buffer& contents, const Buffer& root) {
    const Buffer structure = text("TMemDirectory\x1A") + Buffer{0, 0} +
                             u64s({first + std::ssize(contents), std::ssize(root)}) + contents +
                             root;
    return lzp_file({1, 1}, {}, lzp_stack(1, u32s({2, 1, 1}) + u64s({52}), structure));
}

Buffer small_entry(int flags, std::string_view name, std::int64_t offset, std::int64_t size) {
    return u16s({0x8000 | flags, size << 8 | std::ssize(name)}) + u64s({offset}) + text(name);
}

Buffer large_entry(int flags, std::string_view name, std::int64_t offset, std::int64_t stored_size,
                   std::int64_t size) {
    return u16s({flags, std::ssize(name)}) + u64s({offset, stored_size, size}) + text(name);
}

std::string content_at(const lzp::Entry* directory, std::string_view path) {
    const lzp::Entry* entry = directory != nullptr ? directory->find(path) : nullptr;
    return entry != nullptr && entry->content ? entry->content->read() : "(none)";
}

TEST(Directory, ReadsSmallLargeAndCompressedEntries) {
    const Buffer packed = deflated(Buffer(300, 'z'));
    const Buffer listing = deflated(u32s({1}) + small_entry(0, "été", first, 2));
    const std::int64_t listing_at = first + 5 + std::ssize(packed);
    const Buffer file = file_with(
        text("42abc") + packed + listing,
        u32s({4}) + large_entry(0, "plain.txt", first + 2, 3, 3) +
            large_entry(is_compressed, "packed.txt", first + 5, std::ssize(packed), 300) +
            large_entry(is_directory | is_compressed, "sub", listing_at, std::ssize(listing), 21) +
            small_entry(is_directory, "empty", 0, 0));
    const lzp::Entry root = lzp::read_directory(file).root;
    EXPECT_EQ(content_at(&root, "/plain.txt"), "abc");
    EXPECT_EQ(content_at(&root, "packed.txt"), std::string(300, 'z'));
    EXPECT_EQ(content_at(&root, "/sub/été"), "42");
    EXPECT_EQ(root.find("/"), &root);
    EXPECT_EQ(root.find("/empty/"), &root.children.at(3));
    EXPECT_EQ(root.find("/plain.txt/deeper"), nullptr);
}

TEST(Directory, FindsRegistriesBackupsAndOriginals) {
    const lzp::Directory directory = sample_directory();
    EXPECT_EQ(content_at(directory.registry(), "radius"), "2.5e1");
    const std::vector<lzp::LayerFiles> layers = directory.layers(3);
    EXPECT_EQ(directory.layers(1).at(0).registry, nullptr);
    EXPECT_EQ(content_at(layers.at(1).registry, "tint"), "rgba(1,2,3,50%),#abc,navy");
    EXPECT_EQ(content_at(layers.at(1).render_backup, "last-matrix").size(), 24U);
    EXPECT_EQ(layers.at(2).render_backup, nullptr);
    const std::vector<lzp::Original> originals = directory.originals();
    ASSERT_EQ(originals.size(), 1U);
    EXPECT_EQ(originals[0].guid, (lzp::Guid{{0, 1, 2, 255}}));
    EXPECT_EQ(originals[0].class_name, "vector");
    EXPECT_EQ(content_at(originals[0].files, "shape.txt"), std::string(900, 'x'));
}

TEST(Directory, IsEmptyInAFlatFile) {
    EXPECT_TRUE(lzp::read_directory(fixture("gem.lzp")).root.children.empty());
}

TEST(Directory, RefusesCycles) {
    const Buffer itself = u32s({1}) + small_entry(is_directory, "a", first, 17);
    EXPECT_REFUSED(lzp::read_directory(file_with({}, itself)), Corrupt, "contains itself");
}

TEST(Directory, RefusesSharedContent) {
    const Buffer root = u32s({9}) + repeated(large_entry(0, "a", first, 1'000, 1'000), 9);
    EXPECT_REFUSED(lzp::read_directory(file_with(Buffer(1'000), root)), Corrupt,
                   "share their content");
}

TEST(Directory, RefusesNestingOver64) {
    const auto nested = [](int levels) {
        Buffer contents;
        Buffer listing = u32s({0});
        for (; levels > 0; --levels) {
            const Buffer entry =
                small_entry(is_directory, "d", first + std::ssize(contents), std::ssize(listing));
            contents = contents + listing;
            listing = u32s({1}) + entry;
        }
        return file_with(contents, listing);
    };
    EXPECT_EQ(lzp::read_directory(nested(64)).root.children.size(), 1U);
    EXPECT_REFUSED(lzp::read_directory(nested(65)), OverLimit, "65 levels of nesting");
}

TEST(Directory, RefusesHugeClaimsUnread) {
    const auto claiming = [](std::int64_t size) {
        return file_with(Buffer(9), u32s({1}) + large_entry(is_compressed, "a", first, 9, size));
    };
    EXPECT_REFUSED(lzp::read_directory(claiming((1 << 30) + 1)), OverLimit, "bytes inflated");
    EXPECT_REFUSED(lzp::read_directory(claiming(1 << 20)), Corrupt, "cannot inflate");
    EXPECT_REFUSED(lzp::read_directory(file_with({}, u32s({1'000'001}))), OverLimit, "entries");
    EXPECT_REFUSED(lzp::read_directory(file_with({}, u32s({999'999}))), Corrupt, "too short");
}

} // namespace
} // namespace lazuli::test
