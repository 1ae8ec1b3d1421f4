// The second half of an update: the files without an edit follow the game, and so does the list.
#pragma once

#include "exports/survey.hpp"

namespace lazuli::command {

/// Returns whether all went well. After an interruption, a second call finishes the work.
bool update_export(const Game& game, const Listing& edits, Lists& list, const Survey& survey,
                   const UpdateOptions& options);

} // namespace lazuli::command
