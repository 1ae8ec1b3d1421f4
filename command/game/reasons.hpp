// Why a file among the edits is not used.
#pragma once

#include "game/match.hpp"

namespace lazuli::command {

/// For a file that has no template.
Unused explain_unused(const Item& file, const Game& game);
/// The same where all pictures have one template.
Unused explain_unused(const Item& file);

/// For a picture that exists only in a format that Lazuli does not read.
Unused explain_foreign(const Item& file, const std::string& name);

std::string explain_no_template(const std::string& name, const Game& game);

} // namespace lazuli::command
