#pragma once

#include <lazuli/image.hpp>

namespace lazuli::cz {

/// Finds each of `colors` in `palette`, or puts it over an entry that none of them needs, and
/// returns their places. They must be no more than the entries.
std::vector<std::uint8_t> place_colors(const std::vector<Rgba>& colors, std::vector<Rgba>& palette);

} // namespace lazuli::cz
