// Step 4 of a patch: decide what is written, and where. This changes no output.
#pragma once

#include "files/output.hpp"
#include "game/compare.hpp"
#include "report/report.hpp"

namespace lazuli::command {

struct Destination {
    std::string path{};      ///< As the user has typed it.
    bool is_release = false; ///< Whether each changed entry gets a file, and no archive is made.

    /// Whether it is a folder, and not one file.
    [[nodiscard]] bool is_a_folder(const PatchInputs& inputs) const;
};

// The tally of a planned file or archive counts only once that is written.

struct PlannedFile {
    Output output;
    const Comparison* result = nullptr;
    Tally tally;
};

struct PlannedArchive {
    Output output;
    const Archive* archive = nullptr;
    std::vector<const Comparison*> changes{};
    Tally tally{};
};

/// A file of an earlier patch that is to get the game's own content again. Removing the file would
/// break a copy of the game, and would not undo an installed patch.
struct TakenBack {
    std::string path;
    const Item* own = nullptr;
};

/// An output that stays as it is.
struct LeftAlone {
    std::string path;
    std::string message{}; ///< Empty if it needs no word.
};

/// It refers to the results of the earlier steps.
struct Plan {
    std::string folder{}; ///< It is made even if nothing has changed.
    std::vector<PlannedFile> files{};
    std::vector<PlannedArchive> archives{};
    std::vector<TakenBack> taken_back{};
    std::vector<LeftAlone> left_alone{};
    Tally tally{}; ///< Of all that is not written.
};

Plan plan_patch(const PatchInputs& inputs, const Matching& matching,
                std::span<const Comparison> comparisons, const Destination& output);

} // namespace lazuli::command
