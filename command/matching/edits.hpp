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
Listing list_path(const std::string& path, const std::vector<std::string>& left_out);

/// The same, but with the entries of the archives among the edits, and one file's header file.
Edits list_edits(const std::string& path, const Template& templates,
                 const std::vector<std::string>& left_out, const std::string& place = "");

} // namespace lazuli::command
