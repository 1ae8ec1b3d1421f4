// Step 1 of a patch: list the game and the edits.
#pragma once

#include "files/lists.hpp"
#include "game/game.hpp"
#include "pictures/conversion.hpp"

namespace lazuli::command {

/// The later steps refer to its items, so it must outlive their results.
struct PatchInputs {
    /// Null if GAME is one CZ file, which is then the template of every edit.
    std::unique_ptr<const Game> game{};
    /// That CZ file. It is read only once, since it may be a stream.
    std::unique_ptr<const Item> picture_file{};
    std::unique_ptr<const TemplatePicture> picture{};

    Listing edits{};
    bool is_one_edit = false; ///< The user has named the file itself, so it is an edit.

    Lists exports{};

    [[nodiscard]] bool is_for_one_archive() const {
        return game && game->files().root_is_an_archive;
    }
    /// A stream lies in no folder, and cannot be read twice.
    [[nodiscard]] bool can_have_lists() const;
};

/// Each of the three paths may lie inside another, and is then no part of it.
PatchInputs list_inputs(const std::string& game, const std::string& edits,
                        const std::optional<std::string>& output = {});
/// The same for a game that has been listed already.
PatchInputs list_inputs(Listing game, const std::string& edits);

/// Replaces each whole archive among the edits by its entries.
Listing with_entries_of_edits(Listing edits, const Game& game);

} // namespace lazuli::command
