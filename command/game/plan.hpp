// Step 4 of a patch: decide what is written, and where. This changes no output.
#pragma once

#include "files/output.hpp"
#include "game/compare.hpp"
#include "game/patch_list.hpp"
#include "report/report.hpp"

namespace lazuli::command {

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

    /// Gives the whole new archive. This plan must outlive the result.
    [[nodiscard]] Filler filler() const;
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
    /// The files of an earlier release that no edit gives any more.
    std::vector<std::string> withdrawn{};
    std::vector<LeftAlone> left_alone{};
    Tally tally{}; ///< Of all that is not written.
};

/// Without a `list`, the files that are in the output already are no concern of the plan.
Plan plan_patch(const PatchInputs& inputs, const Matching& matching,
                std::span<const Comparison> comparisons, const Destination& output,
                const PatchList* list);

} // namespace lazuli::command
