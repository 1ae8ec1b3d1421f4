// What the reader and the writer of archives share. See docs/format-pak.md.
#pragma once

#include <lazuli/pak.hpp>

#include <optional>

namespace lazuli::pak {

constexpr std::size_t table_row_size = 8;
constexpr std::size_t hash_size = 8;
constexpr std::size_t record_size = 12;

struct Layout {
    std::uint32_t data_start = 0;
    std::uint32_t block_size = 0;
    std::size_t table_offset = 0;
    std::vector<std::size_t> hash_columns; ///< Their offsets.
    std::vector<Entry> entries;
    std::optional<std::size_t> records_offset{};
};

Layout read_layout(Bytes header, std::uint64_t file_size);

} // namespace lazuli::pak
