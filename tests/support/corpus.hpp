// The conformance corpus, which lies outside the repository, at $LAZULI_CORPUS.
#pragma once

#include "support/checks.hpp"

#include <map>

namespace lazuli::test {

constexpr const char* no_corpus = "LAZULI_CORPUS is not set";

/// A fixture whose tests are skipped without the corpus.
class Corpus : public testing::Test {
protected:
    using Row = std::map<std::string, std::string>;

    void SetUp() override;

    [[nodiscard]] std::filesystem::path path(const std::string& name) const { return root_ / name; }
    [[nodiscard]] Buffer file(const std::string& name) const { return read_file(path(name)); }
    /// Fails if it has no rows.
    [[nodiscard]] std::vector<Row> table(const std::string& name) const;

    /// Compares with the columns width, height and crc32.
    static void expect_picture(const Image& image, const Row& row);
    static std::string crc_of(std::span<const std::byte> bytes);

private:
    std::filesystem::path root_;
};

} // namespace lazuli::test
