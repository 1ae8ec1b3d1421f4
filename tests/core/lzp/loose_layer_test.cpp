#include "support/checks.hpp"

namespace lazuli::test {
namespace {

constexpr lzp::Guid shapes{{0, 1, 2, 0xFF}};

/// Its middle layer has the original and the files of sample_directory().
lzp::Document three_layers() {
    lzp::Document document{{.canvas = {9, 9}}, sample_directory()};
    for (const std::int32_t id : {1, 2, 3}) {
        document.stack.layers.push_back(
            {.picture = Picture(solid({9, 9}, {1, 2, 3, 255})), .id = id});
    }
    document.stack.layers[1].original = shapes;
    return document;
}

std::string shapes_of(const lzp::Document& document, std::size_t index) {
    const lzp::Guid guid = document.stack.layers.at(index).original.value_or(lzp::Guid{});
    const lzp::Entry* file =
        document.directory.root.find("originals/" + to_string(guid) + "/shape.txt");
    return file != nullptr && file->content ? file->content->read().substr(0, 3) : "";
}

TEST(LooseLayer, FilesFollowTheirLayer) {
    lzp::Document document = three_layers();
    std::vector<lzp::LooseLayer> layers = lzp::take_layers(document);
    EXPECT_TRUE(document.directory.originals().empty());
    EXPECT_EQ(layers[1].attribute("tint"), "rgba(1,2,3,50%),#abc,navy");
    EXPECT_EQ(layers[0].attribute("tint"), std::nullopt);
    std::swap(layers[1], layers[2]);
    lzp::put_layers(document, std::move(layers));

    const lzp::Entry& root = document.directory.root;
    EXPECT_EQ(document.stack.layers[2].original, shapes);
    EXPECT_EQ(shapes_of(document, 2), "xxx");
    EXPECT_EQ(root.find("layers/layer2"), nullptr);
    for (const char* path :
         {"layers/layer3/registry/tint", "layers/layer3/render/last-matrix", "registry/radius"}) {
        EXPECT_NE(root.find(path), nullptr) << path;
    }
}

TEST(LooseLayer, OriginalMovesWithItsLayerOrIsDropped) {
    lzp::Document document = three_layers();
    std::vector<lzp::LooseLayer> layers = lzp::take_layers(document);
    layers[1].layer.matrix = {2, 0, 0.5, 0, 2, 1};
    for (lzp::LooseLayer& loose : layers) {
        loose.move_to({7, -3});
    }
    EXPECT_EQ(layers[0].layer.matrix, lzp::Matrix{});
    EXPECT_EQ(layers[1].layer.matrix, (lzp::Matrix{2, 0, 7.5, 0, 2, -2}));
    layers[1].drop_original();
    lzp::put_layers(document, std::move(layers));

    EXPECT_EQ(document.stack.layers[1].matrix, lzp::Matrix{});
    EXPECT_TRUE(document.directory.originals().empty());
    EXPECT_EQ(document.directory.layers(3)[1].render_backup, nullptr);
    EXPECT_NE(document.directory.layers(3)[1].registry, nullptr);
}

TEST(LooseLayer, CopyGetsItsOwnIdentity) {
    lzp::Document document = three_layers();
    lzp::LooseLayer loose = lzp::take_layers(document)[1];
    loose.set_attribute("guid", "{1}");
    // This layer has the GUID that the copy would get otherwise.
    lzp::LooseLayer next = loose;
    next.layer.id = 9;
    next.layer.original = lzp::parse_guid("{000102FF-0000-0000-0000-000000000001}");
    lzp::put_layers(document, {loose, loose, next});

    const std::vector<lzp::Layer>& layers = document.stack.layers;
    EXPECT_EQ(document.directory.originals().size(), 3U);
    EXPECT_EQ(layers[0].original, shapes);
    EXPECT_EQ(layers[2].original, next.layer.original);
    EXPECT_EQ(layers[1].id, std::nullopt);
    EXPECT_EQ(shapes_of(document, 1), "xxx");
    EXPECT_NE(document.directory.root.find("layers/layer1/registry/guid"), nullptr);
    EXPECT_EQ(document.directory.root.find("layers/layer2/registry/guid"), nullptr);
}

TEST(LooseLayer, SharedOriginalStaysSharedWhileItIsTheSame) {
    lzp::Document document = three_layers();
    document.stack.layers[0].original = document.stack.layers[2].original = shapes;
    std::vector<lzp::LooseLayer> layers = lzp::take_layers(document);
    layers[2].original.children.back().content = lzp::Content("new");
    lzp::put_layers(document, std::move(layers));

    EXPECT_EQ(document.stack.layers[1].original, shapes);
    EXPECT_EQ(document.directory.originals().size(), 2U);
    EXPECT_EQ(shapes_of(document, 0) + shapes_of(document, 2), "xxxnew");
}

TEST(LooseLayer, MissingOriginalIsForgottenAndUnusedOneStays) {
    lzp::Document document = three_layers();
    document.stack.layers[1].original = lzp::Guid{{9}};
    EXPECT_EQ(lzp::take_layers(document)[1].layer.original, std::nullopt);
    EXPECT_EQ(document.directory.originals().size(), 1U);
}

TEST(LooseLayer, EachUseOfAnOriginalCountsAgainstTheLimits) {
    const auto take = [](std::size_t users, const Limits& limits) {
        lzp::Document document = three_layers();
        document.stack.layers.assign(users, lzp::Layer{.original = shapes});
        return lzp::take_layers(document, limits).size();
    };
    EXPECT_EQ(take(2, {.max_directory_entries = 6, .max_directory_bytes = 2000}), 2U);
    EXPECT_REFUSED(take(3, {.max_directory_bytes = 2000}), OverLimit, "bytes of originals");
    EXPECT_REFUSED(take(3, {.max_directory_entries = 6}), OverLimit, "entries of originals");
}

} // namespace
} // namespace lazuli::test
