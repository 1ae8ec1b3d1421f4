#pragma once

#include "folders/guard.hpp"

#include <vector>

namespace lazuli::command {

struct Listing {
    /// All that is not a folder, from the root and in order. Strings are a tenth the size of paths.
    std::vector<std::string> files;
    /// Each from the root, with the reason.
    std::vector<std::pair<std::string, std::string>> unreadable_folders;
};

/// Follows links, but enters no folder twice, none that holds `root`, and none of `left_out`.
Listing walk(const fs::path& root, const std::vector<fs::path>& left_out);

} // namespace lazuli::command
