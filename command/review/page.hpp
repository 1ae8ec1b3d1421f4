// A web page that shows each changed picture beside the one that it replaces.
#pragma once

#include "game/match.hpp"
#include "review/folder.hpp"

namespace lazuli::command {

/// All that is said and shown of one of the game's files.
struct Reviewed {
    std::string change{}; ///< In words. Empty if the file does not change.
    std::vector<Finding> findings{};
    /// These read the two pictures. Either may be empty.
    std::function<Buffer()> read_old{};
    std::function<Buffer()> read_new{};
    std::uint64_t memory = 0; ///< What it takes to draw them.
};

struct Review {
    bool is_of_edits = true;                 ///< And not of two versions.
    std::map<std::string, Reviewed> files{}; ///< By their paths in the game.
};

/// Throws if a file cannot be read or written. An earlier page then stays as it is.
void write_page(const Review& review, ReviewFolder& folder, unsigned threads);

} // namespace lazuli::command
