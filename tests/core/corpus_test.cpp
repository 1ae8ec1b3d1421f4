#include "support/corpus.hpp"

#include "lzp/container.hpp"

namespace lazuli::test {
namespace {

TEST_F(Corpus, Pictures) {
    for_each_variant([&] {
        for (const Row& row : table("images.tsv")) {
            expect_picture(decode(file(row.at("file"))), row);
        }
    });
}

TEST_F(Corpus, Refusals) {
    for (const Row& row : table(LAZULI_REFUSALS)) {
        try {
            decode(file(row.at("file")));
            ADD_FAILURE() << row.at("file") << " was accepted";
        } catch (const Error& error) {
            EXPECT_PRED_FORMAT2(testing::IsSubstring, row.at("cause"), error.what());
        }
    }
}

TEST_F(Corpus, Layers) {
    for (Row& row : table("layers.tsv")) {
        const Buffer bytes = file(row["file"]);
        const lzp::Layer layer = lzp::read_stack(bytes).layers.at(std::stoul(row["index"]));
        expect_picture(layer.picture.decode(), row);
        const Row found{{"x", std::to_string(layer.offset.x)},
                        {"y", std::to_string(layer.offset.y)},
                        {"blend", std::to_string(static_cast<std::uint32_t>(layer.blend))},
                        {"opacity", std::to_string(layer.opacity)},
                        {"visible", layer.visible ? "1" : "0"},
                        {"original", layer.original ? to_string(*layer.original) : "-"},
                        {"name", layer.name}};
        for (const auto& [column, value] : found) {
            EXPECT_EQ(value, row[column]) << row["file"] << ": " << column;
        }
    }
}

TEST_F(Corpus, Composites) {
    for_each_variant([&] {
        for (Row& row : table("composites.tsv")) {
            const Buffer bytes = file(row["file"]);
            const Image image = lzp::composite(lzp::read_stack(bytes)).decode();
            EXPECT_EQ(crc_of(std::as_bytes(image.pixels())), row["crc32"]) << row["file"];
        }
    });
}

TEST_F(Corpus, Directories) {
    for (Row& row : table("directory.tsv")) {
        const Buffer bytes = file(row["file"]);
        const lzp::Directory directory = lzp::read_directory(bytes);
        const lzp::Entry* entry = directory.root.find(row["path"]);
        ASSERT_TRUE(entry != nullptr && entry->content) << row["file"] << row["path"];
        const std::string content = entry->content->read();
        EXPECT_EQ(std::to_string(content.size()), row["size"]);
        EXPECT_EQ(crc_of(std::as_bytes(std::span(content))), row["crc32"]) << row["path"];
    }
}

TEST_F(Corpus, DocumentsSurviveRewriting) {
    for (Row& row : table("composites.tsv")) {
        SCOPED_TRACE(row["file"]);
        const Buffer original = file(row["file"]);
        const lzp::Document document = lzp::read_document(original);
        const Buffer rewritten = lzp::write(document);
        expect_same_document(lzp::read_document(rewritten), document);
    }
}

/// After the caption.
std::ptrdiff_t flat_data_size(Bytes file) {
    const lzp::FlatImage flat = lzp::open_flat_image(file, {});
    return file.data() + flat.end_offset - (flat.caption.data() + flat.caption.size());
}

TEST_F(Corpus, RleIsNoLargerThanLazPaints) {
    for (Row& row : table("images.tsv")) {
        const std::string name = row["file"];
        const Buffer theirs = file(name);
        if ((name.starts_with("real/") || name == "bench/photo.lzp") &&
            lzp::read_file_header(theirs, {}).compression == lzp::Compression::Rle) {
            const Buffer ours = lzp::write(open_picture(theirs), "");
            expect_picture(decode(ours), row);
            EXPECT_LE(flat_data_size(ours), flat_data_size(theirs)) << name;
        }
    }
}

} // namespace
} // namespace lazuli::test
