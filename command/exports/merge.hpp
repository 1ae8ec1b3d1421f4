// A whole archive among the edits follows an update entry by entry.
#pragma once

#include "exports/survey.hpp"
#include "files/keeper.hpp"

namespace lazuli::command {

struct Merged {
    std::vector<const Item*> updated{};
    std::vector<const Item*> removed{};
    /// The user's own entries that the game has no place for. Only the old archive has them now.
    std::vector<const Item*> left_behind{};
    std::size_t added = 0;
    std::string old_archive{}; ///< Where it is kept.
};

/// Replaces `ours` by the game's archive, with those of our entries that are not `outdated`. It
/// stays as it is if none is outdated, and the game has no new entry for it.
Merged merge_archive(const Archive& ours, const Listing& edits, const Game& game,
                     const Survey& survey, const std::set<const Item*>& outdated, Keeper& keeper);

} // namespace lazuli::command
