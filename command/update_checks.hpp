// A mistake in the command must harm neither the user's folder nor a game. Both functions throw.
#pragma once

#include "jobs.hpp"

namespace lazuli::command {

void check_paths(const UpdateJob& job);
void check_games(const UpdateJob& job, const Game& old_game, const Game& new_game,
                 const Listing& edits);

} // namespace lazuli::command
