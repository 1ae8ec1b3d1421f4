// The list of an export says which version of its template each file was made from. This compares
// that with the game as it is now, for both `patch` and `update`.
#pragma once

#include "game/match.hpp"

namespace lazuli::command {

/// What a new version of its template means for a file. Of several files, the last case counts.
enum class Drift {
    None,
    Outdated,      ///< The file has no edit, and can follow the game.
    Conflict,      ///< Both the file and the template have changed.
    AlreadyInGame, ///< The template has become the edit, as it does when a patch is copied in.
};

/// `listed` is the line of the edit's template, which now has the hash `template_hash`. `effort`
/// is the one with which the folder may have been exported.
Drift drift_of(const Edit& edit, const Listed& listed, const std::string& template_hash,
               Effort effort = Effort::Fast);

std::string update_command(const std::string& game, const std::string& edits);

/// What the user can do about a conflict, or about an edit that the game has already.
std::string explain_conflict(Drift drift, const Item& file, const Item& template_file);

/// The line that a file was made from, found without the game. Null if it has none.
const Listed* line_for_file(const Lists& list, const Item& file);

/// The files of a game that are from a patch. A patch that is copied in brings its list along.
class PatchedFiles {
public:
    explicit PatchedFiles(const Listing& game) : game_(game) {}

    /// Throws if `item` is such a file, or lies in one.
    void refuse_if_patched(const Item& item);

private:
    const Listing& game_;
    std::optional<Lists> list_; ///< It is read when it is first needed.
    std::map<std::string, bool> by_name_;
};

} // namespace lazuli::command
