#pragma once

#include "game/game.hpp"
#include "pictures/conversion.hpp"

namespace lazuli::command {

/// Brings an export up to date after the game has changed. It replaces or removes a file only if
/// that holds nothing but what the old game has. Returns whether all went well.
bool update_edits(const Game& old_game, const Game& new_game, Listing edits, const Recipe& recipe,
                  unsigned threads);

} // namespace lazuli::command
