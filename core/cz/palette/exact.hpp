#pragma once

#include <lazuli/image.hpp>

#include <array>

namespace lazuli::cz {

/// For each entry of a palette, how many pixels need it.
using Usage = std::array<std::uint64_t, 256>;

/// The entries that no pixel needs, in the order in which new colours should take them.
std::vector<std::uint8_t> spare_entries(const std::vector<Rgba>& palette, const Usage& usage);

} // namespace lazuli::cz
