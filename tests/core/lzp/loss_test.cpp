#include "lzp/container.hpp"
#include "support/checks.hpp"
#include "support/spelling.hpp"

namespace lazuli::test {
namespace {

Buffer painting(std::initializer_list<const char*> names, lzp::Directory directory = {}) {
    lzp::Document document{{.canvas = {9, 9}}, std::move(directory)};
    for (const char* name : names) {
        document.stack.layers.push_back({name, Picture(solid({9, 9}, {1, 2, 3, 255}))});
    }
    return lzp::write(document);
}

std::string loss_of(Bytes old_file, Bytes new_file = {}) {
    return to_string(lzp::find_loss(old_file, new_file));
}

TEST(Loss, FlatPictureIsNone) {
    for (const Buffer& file : {Buffer(), fixture("gem.png"), fixture("gem.cz4"), fixture("gem.lzp"),
                               lzp::write(Picture(Image({1, 1})), "Preview"), painting({"A"})}) {
        EXPECT_EQ(loss_of(file), "");
    }
}

TEST(Loss, EachLayerNeedsANewOneOfItsName) {
    const Buffer old = painting({"A", "A", "B"});
    EXPECT_EQ(loss_of(old), "3 layers");
    EXPECT_EQ(loss_of(old, fixture("gem.cz4")), "3 layers");
    EXPECT_EQ(loss_of(old, lzp::write(Picture(Image({1, 1})), "B")), "3 layers");
    EXPECT_EQ(loss_of(old, painting({"A", "B", "a"})), "1 layer");
    EXPECT_EQ(loss_of(old, painting({"B", "A", "C", "A"})), "");
}

TEST(Loss, OriginalsCountEvenBehindAPlainLayer) {
    const Buffer old = painting({"A"}, sample_directory());
    EXPECT_EQ(loss_of(old, painting({"A"})), "1 original");
    EXPECT_EQ(loss_of(old, old), "");
    EXPECT_EQ(loss_of(painting({"A", "B"}, sample_directory())), "2 layers and 1 original");
}

TEST(Loss, OriginalWithOtherContentIsLost) {
    lzp::Directory edited = sample_directory();
    edited.root.children.back().children[0].children.back().content = lzp::Content("other shapes");
    EXPECT_EQ(loss_of(painting({"A"}, edited), painting({"A"}, sample_directory())), "1 original");
}

TEST(Loss, DamagedFileCountsOnceItDeclaresLayers) {
    for (const Buffer& file : {painting({"A"}), painting({"A", "B"}, sample_directory())}) {
        for (std::size_t size = 48; size < file.size(); ++size) {
            ASSERT_NE(loss_of(Bytes(file).first(size)), "") << size;
        }
        EXPECT_EQ(loss_of(patched(file, 0, Buffer(48, 0)), file), "layers that cannot be read");
        EXPECT_EQ(loss_of(patched(file, 44, Buffer(4, 0)), file), "layers that cannot be read");
    }
    const Buffer plain = painting({"A"});
    EXPECT_EQ(loss_of(patched(plain, lzp::read_file_header(plain, {}).flat_offset, Buffer(16, 0))),
              "1 layer");
    const Buffer flat = lzp::write(Picture(Image({9, 9})), "A");
    EXPECT_EQ(loss_of(Bytes(flat).first(flat.size() - 1)), "");
}

TEST(Loss, FileWithoutAHeaderDeclaresLayersByItsCaption) {
    const Buffer file = lzp::write(Picture(solid({9, 9}, {1, 2, 3, 255})), "Preview",
                                   {.compression = lzp::Compression::ZStream, .thumbnail = false});
    const Buffer flat(file.begin() + 48, file.end());
    EXPECT_EQ(loss_of(flat), "");
    EXPECT_NE(loss_of(Bytes(flat).first(flat.size() - 1)), "");
    EXPECT_NE(loss_of(flat + Buffer(99, 0)), "");
}

} // namespace
} // namespace lazuli::test
