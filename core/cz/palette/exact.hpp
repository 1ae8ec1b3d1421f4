#pragma once

#include <lazuli/cz.hpp>

#include <array>

namespace lazuli::cz {

/// For each entry of a palette, how many pixels need it.
using Usage = std::array<std::uint64_t, 256>;

/// The entries that no pixel needs, in the order in which new colours should take them.
std::vector<std::uint8_t> spare_entries(const std::vector<Rgba>& palette, const Usage& usage);

/// Indexes `picture` without loss, or returns nothing if it has more colours than `palette` has
/// entries, which are 256 at most. Colours of `palette` keep their place; new ones take unused
/// places.
std::optional<IndexedImage> to_indexed(const Picture& picture, std::vector<Rgba> palette);

} // namespace lazuli::cz
