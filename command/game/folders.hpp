// Whether the user has named folders that belong together.
#pragma once

#include "files/lists.hpp"
#include "game/game.hpp"

namespace lazuli::command {

/// The lists that name files, but none that has a place in the game.
std::vector<const Lists::Place*> misplaced_lists(const Lists& lists, const Game& game);

/// Says which of the two folders is wrong. `what` is "release" or "export".
[[noreturn]] void refuse_folders(const Lists& lists, const Lists::Place& misplaced,
                                 const Game& game, const std::string& what);

} // namespace lazuli::command
