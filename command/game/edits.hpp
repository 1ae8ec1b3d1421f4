// The user's files.
#pragma once

#include "game/template.hpp"
#include "helpers/paths.hpp"

namespace lazuli::command {

struct Edits {
    Listing files;
    bool is_one_file = false; ///< The user has named the file itself, so it is an edit.
};

/// Lists a file with its header file, or a folder or an archive without the paths `left_out`. An
/// archive in a folder gives its entries.
Edits list_edits(const std::string& path, const Template& templates,
                 const std::vector<std::string>& left_out);

} // namespace lazuli::command
