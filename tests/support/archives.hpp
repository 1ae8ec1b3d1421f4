// PAK archives for tests and fuzzers.
#pragma once

#include "support/samples.hpp"

namespace lazuli::test {

/// Entries "A", "B" and so on from ID 10, with a column of hashes and a filler of 0xEE. An empty
/// one is absent, and the last has no filler.
Buffer archive_of(const std::vector<Buffer>& entries, std::uint32_t block_size);

std::uint64_t hash_of(Bytes content);

/// Carries out pak::rewrite(). Each change is a place in the table, with its new content. That
/// is said to be a picture that has grown from 1x1 to 2x3.
Buffer rewritten(Bytes archive, const std::vector<std::pair<std::size_t, Buffer>>& changes);

} // namespace lazuli::test
