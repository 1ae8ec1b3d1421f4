// The user's files, and where in the game they belong.
#pragma once

#include "helpers/paths.hpp"
#include "matching/template.hpp"

namespace lazuli::command {

struct Edits {
    Listing files;
    /// The game's folder that these files stand for, such as "files/image". Empty for the top.
    std::string place{};
    bool is_one_file = false; ///< The user has named the file itself, so it is an edit.

    [[nodiscard]] std::string name_in_game(const std::string& name) const {
        return join(place, name);
    }
};

/// Lists a file, a folder or an archive, without the files and folders `left_out`.
Edits list_edits(const std::string& path, const Template& templates,
                 const std::vector<std::string>& left_out);

/// The place of `files` in `game`. They may be a subfolder of an export: for example, the folder
/// "pictures/files/image" stands for "files/image".
std::string place_of(const Listing& files, const Game& game);

} // namespace lazuli::command
