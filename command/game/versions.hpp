// Step 2 for two versions of a game, whose files are matched by their names alone.
#pragma once

#include "game/match.hpp"

namespace lazuli::command {

/// Of the pictures and entries alone. What cannot be read in one version is a failure, and is
/// neither added nor removed.
struct VersionMatching {
    std::vector<Match> matches; ///< The old item is the template, and the new one is the edit.
    std::vector<const Item*> added;
    std::vector<const Item*> removed;
    std::set<std::string> failures; ///< Whole messages.
    std::set<const Item*> lost;     ///< The old items whose new version is such a failure.
};

VersionMatching match_versions(const Game& old_game, const Game& new_game);

} // namespace lazuli::command
