// The list of a release has the hash of each file and of what that file replaces. So a patch can
// check both the download and the player's game.
#pragma once

#include "game/match.hpp"

namespace lazuli::command {

/// The releases among the edits.
class Releases {
public:
    /// Throws if a list cannot be read, or if it is not for the folder of this game.
    Releases(const PatchInputs& inputs, bool accepts_any_version);

    [[nodiscard]] bool exist() const { return !list_.has_no_list(); }
    /// Whether a file or a folder lies in a release, but the list names nothing there.
    [[nodiscard]] bool is_stray(const std::string& name) const;
    [[nodiscard]] Finding explain_stray(const Item& file) const;

    /// Throws unless a listed file and its template are what the list says.
    [[nodiscard]] Edit checked(Edit edit) const;
    /// The listed files that are not among the edits.
    [[nodiscard]] std::vector<Finding> missing() const;

private:
    const PatchInputs& inputs_;
    bool accepts_any_version_;
    Lists list_;
    std::set<std::string> folders_; ///< Of the listed files. They are folded.
};

} // namespace lazuli::command
