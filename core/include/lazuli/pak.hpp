// The PAK archives in which LUCA System games keep their files. They are too large to hold, so
// these functions take the header alone, and say where everything else lies.
#pragma once

#include <lazuli/image.hpp>

#include <functional>
#include <string>

namespace lazuli::pak {

constexpr std::uint32_t max_header_bytes = 64 << 20;
constexpr std::uint32_t max_entries = 1'000'000;

/// So much of a file's start is enough for sniff() and header_size().
constexpr std::size_t start_bytes = 34;

/// Whether `start` is that of an archive, sound or not. There is no signature to go by.
[[nodiscard]] LAZULI_API bool sniff(Bytes start) noexcept;

/// How many bytes the other functions need as `header`.
[[nodiscard]] LAZULI_API std::size_t header_size(Bytes start, std::uint64_t file_size);

struct Entry {
    std::uint32_t id = 0;
    std::string name{}; ///< As stored, in UTF-8 or Shift-JIS, and untrusted. It may be empty.
    std::uint64_t offset = 0;
    std::uint32_t size = 0; ///< 0 if the archive lists the entry, but does not hold it.
};

/// In the table's order. Each lies within the file, and together they are no larger.
[[nodiscard]] LAZULI_API std::vector<Entry> read_entries(Bytes header, std::uint64_t file_size);

/// The hash that archives keep of an entry. `next_piece` ends it with an empty one.
[[nodiscard]] LAZULI_API std::uint64_t hash(const std::function<Bytes()>& next_piece);

/// New content for an entry that the archive holds.
struct Change {
    std::size_t entry = 0; ///< Its place in the table.
    std::uint64_t size = 0;
    std::uint64_t hash = 0;
    /// The sizes of the entry's picture, or 0x0 for content that is no picture. Some archives have
    /// a record for each entry. If that starts with the old size, it gets the new one.
    Size old_picture;
    Size new_picture;
};

/// A stretch of the new file.
struct Piece {
    enum class From { Archive, Change, Zeros };

    From from{};
    std::uint64_t at = 0; ///< The offset in the old archive, or the place among the changes.
    std::uint64_t size = 0;

    bool operator==(const Piece&) const = default;
};

struct Rewrite {
    std::vector<std::uint8_t> header{};
    std::vector<Piece> body{}; ///< What follows it, in order.
};

/// The archive with `changes`. Offsets, sizes and their hashes follow; every other byte stays.
[[nodiscard]] LAZULI_API Rewrite rewrite(Bytes header, std::uint64_t file_size,
                                         std::span<const Change> changes);

} // namespace lazuli::pak
