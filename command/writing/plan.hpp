// Where the results of a patch go.
#pragma once

#include "matching/match.hpp"
#include "messages/tally.hpp"
#include "writing/new_archive.hpp"
#include "writing/writer.hpp"

namespace lazuli::command {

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
struct Job {
    const Match* match = nullptr;
    PlannedArchive* archive = nullptr;
    Output file{}; ///< Empty if the archive takes other jobs too.
};

/// A loose file that an earlier run has written.
struct EarlierFile {
    const Item* template_file = nullptr;
    Output output;
};

struct Plan {
    std::vector<Job> jobs;
    std::map<std::string, PlannedArchive> archives; ///< By their names in the game.
    bool is_loose = false; ///< Then only the changed results are written, each as a file.
    std::vector<EarlierFile> earlier_files;
};

/// `output` is as the user has typed it.
Plan plan_patch(const Matching& matching, const Edits& edits, const Template& templates,
                const std::string& output);

/// The same for --loose.
Plan plan_loose_patch(const Matching& matching, const Edits& edits, const Game& game,
                      const std::string& folder);

} // namespace lazuli::command
