#pragma once

#include "pictures/conversion.hpp"
#include "report/report.hpp"

namespace lazuli::command {

/// Writes the pictures of `game` that `folder` lacks, and the list. A file that fails is named, and
/// does not stop the others. Returns nothing if two outputs clash, so that nothing was written.
std::optional<Tally> export_game(const std::string& game, const std::string& folder,
                                 const Recipe& recipe, unsigned threads);

} // namespace lazuli::command
