// A folder without a list gets one from the version of the game that it was exported from.
#pragma once

#include "exports/failures.hpp"
#include "files/lists.hpp"
#include "game/game.hpp"

namespace lazuli::command {

/// Adds the lines that `list` lacks. It saves nothing.
Failures add_lines_from(const Game& old_game, const Game& game, const Listing& edits, Lists& list,
                        unsigned threads);

} // namespace lazuli::command
