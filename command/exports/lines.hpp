// The lines of an export's list. A line has the name of a game's picture or entry, and its hash as
// `replaces`. Only a picture has a `hash`: that of its export, or an empty text if that is unknown.
#pragma once

#include "game/match.hpp"

namespace lazuli::command {

/// Whether an edit can take its place. Throws if it cannot be read.
bool gets_a_line(const Item& item);

/// The line of an item whose export is not known.
Listed line_without_export(const Item& item, std::string hash);

/// The hash of the file `png` if it is an untouched export of `item`, and else an empty text.
std::string hash_if_export(const std::string& png, const Item& item, const std::string& item_hash);

/// The line of an item for which `png` may be there from before the list. Its stamp may then show
/// an older version of the game. But an export of one of `games_hashes` has been put there as an
/// edit.
Listed first_line(const Item& item, const std::string& hash, const std::string& png,
                  const std::set<std::string>& games_hashes);

/// What `lazuli export` or `lazuli extract` would make of `item`, in the form that `edit` has.
Content export_like(const Edit& edit, const Item& item, Recipe recipe);

} // namespace lazuli::command
