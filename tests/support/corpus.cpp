#include "support/corpus.hpp"

#include <zlib.h>

#include <fstream>
#include <iomanip>

namespace lazuli::test {

void Corpus::SetUp() {
    const char* root = std::getenv("LAZULI_CORPUS");
    if (root == nullptr || *root == '\0') {
        GTEST_SKIP() << no_corpus;
    }
    root_ = root;
}

std::vector<Corpus::Row> Corpus::table(const std::string& name) const {
    std::ifstream lines(path(name));
    std::string heading;
    std::getline(lines, heading);
    std::vector<Row> rows;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream columns(heading);
        std::istringstream cells(line);
        Row& row = rows.emplace_back();
        for (std::string column; std::getline(columns, column, '\t');) {
            std::getline(cells, row[column], '\t');
        }
    }
    EXPECT_FALSE(rows.empty()) << path(name);
    return rows;
}

void Corpus::expect_picture(const Image& image, const Row& row) {
    SCOPED_TRACE(row.at("file"));
    EXPECT_EQ(std::to_string(image.size().width), row.at("width"));
    EXPECT_EQ(std::to_string(image.size().height), row.at("height"));
    EXPECT_EQ(crc_of(std::as_bytes(image.pixels())), row.at("crc32"));
}

std::string Corpus::crc_of(std::span<const std::byte> bytes) {
    std::ostringstream digits;
    digits << std::hex << std::setw(8) << std::setfill('0')
           << crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    return digits.str();
}

} // namespace lazuli::test
