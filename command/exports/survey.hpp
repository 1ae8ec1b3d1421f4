// The first half of an update: how the game and the user's files differ from the list. This changes
// no file.
#pragma once

#include "exports/failures.hpp"
#include "game/export_list.hpp"

namespace lazuli::command {

struct UsersFile {
    Edit edit;
    Drift drift = Drift::None;

    [[nodiscard]] bool is_in_a_whole_archive() const { return edit.file->archive() != nullptr; }
};

/// A picture or an entry of the game, with the user's files for it.
struct Original {
    const Item* item = nullptr;
    std::string hash{};
    const Listed* listed = nullptr; ///< Null if the list does not know it.
    Listed line{};                  ///< What its files were made from.
    std::vector<UsersFile> files{};
    bool is_in_conflict = false; ///< Whether it has an edit that the user has yet to accept.

    [[nodiscard]] bool has_changed() const { return hash != line.replaces; }
    /// Also if it has become a picture or is none any more, or has another letter case, since the
    /// user's file for it then needs another name.
    [[nodiscard]] bool is_new() const;
    [[nodiscard]] Drift drift() const;
    /// The path of its first PNG file, or an empty text.
    [[nodiscard]] std::string png() const;
};

/// A file whose template the game no longer has.
struct Orphan {
    UsersFile file;
    const Listed* listed = nullptr;
};

struct Survey {
    std::vector<Original> originals{};
    std::vector<Orphan> orphans{};
    Failures failures{};
};

struct UpdateOptions {
    Recipe recipe{.exports_indexed = false};
    bool keeps_mine = false;    ///< Whether an edit whose template has changed is accepted.
    const Item* only = nullptr; ///< The one template to look at, if not all.
    unsigned threads = 1;
};

/// Throws if a changed template is from a patch.
Survey survey_export(const Game& game, const Listing& edits, const Lists& list, Failures failures,
                     const UpdateOptions& options);

} // namespace lazuli::command
