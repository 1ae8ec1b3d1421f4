// Where the results of a patch go.
#pragma once

#include "files/writer.hpp"
#include "game/match.hpp"
#include "game/new_archive.hpp"
#include "report/report.hpp"

namespace lazuli::command {

struct Destination {
    std::string path{};      ///< As the user has typed it.
    bool is_release = false; ///< A folder with a file for each changed entry.
};

struct PlannedArchive {
    const Archive* archive = nullptr;
    Output output;
    /// The user has asked for this very archive, so it is written even without a change.
    bool is_asked_for = false;
    bool has_a_failure = false; ///< Then it is not written.
    std::vector<StoredChange> changes{};
    Tally tally{}; ///< Of its edits, which count as converted only if it is written.
};

/// One match. Its result goes into an archive, or else into a file of its own.
struct Task {
    const Match* match = nullptr;
    PlannedArchive* archive = nullptr;
    Output file{};
};

/// A file that the output folder holds already, and that may have an earlier edit in it.
struct EarlierFile {
    const Item* own = nullptr; ///< What it replaces in the game. Null if the game has no such file.
    std::string path;
    std::string why_it_stays{}; ///< Empty if it may get the game's own content again.
};

constexpr const char* after_a_failure = "since an edit has failed, so it may hold an earlier edit";

struct Plan {
    std::vector<Task> tasks{};
    std::map<std::string, PlannedArchive> archives{}; ///< By their names in the game.
    bool writes_unchanged_files = false;
    std::vector<EarlierFile> earlier_files{};
};

/// Whether the output is a folder that the patch is to make, and not one file.
bool is_a_folder(const Destination& output, const Edits& edits, const Template& templates);

Plan plan_patch(const Matching& matching, const Edits& edits, const Template& templates,
                const Destination& output);

} // namespace lazuli::command
