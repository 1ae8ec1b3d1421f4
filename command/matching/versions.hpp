// Step 2 for two versions of a game, whose files are matched by their names alone.
#pragma once

#include "matching/match.hpp"

namespace lazuli::command {

/// Whether the files are in the game's own form: they include an archive or a CZ file, and none of
/// them is an export or lies in a folder that stands for an archive.
bool is_another_version(const Edits& files, const Game& game);

struct VersionMatching {
    std::vector<Match> matches;
    /// The names of the pictures and entries that only one version has.
    std::vector<std::string> added;
    std::vector<std::string> removed;
};

VersionMatching match_versions(const Edits& files, const Game& game);

} // namespace lazuli::command
