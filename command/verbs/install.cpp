// Puts edits or a release into the game itself. It takes the first four steps of a patch.
#include "game/folders.hpp"
#include "game/plan.hpp"
#include "helpers/paths.hpp"
#include "install/installation.hpp"
#include "verbs/command_line.hpp"

namespace lazuli::command {
namespace {

struct InstallJob {
    std::string game{};
    std::string edits{};
    bool accepts_any_version = false;
    CompareOptions comparing{};
};

std::vector<NewFile> new_files_of(const Plan& plan) {
    std::vector<NewFile> files;
    files.reserve(plan.archives.size() + plan.files.size());
    for (const PlannedArchive& planned : plan.archives) {
        files.push_back({planned.archive->name(), planned.filler()});
    }
    for (const PlannedFile& planned : plan.files) {
        files.push_back({planned.result->match->name, planned.result->content.filler()});
    }
    return files;
}

Tally tally_of_outputs(const Plan& plan) {
    Tally tally{.changed_archives = plan.archives.size()};
    for (const PlannedArchive& planned : plan.archives) {
        tally += planned.tally;
    }
    for (const PlannedFile& planned : plan.files) {
        tally += planned.tally;
    }
    return tally;
}

/// A wrong folder must not pass as a translation whose edits were all taken back.
void check_folders(const PatchInputs& inputs, const Matching& matching) {
    const Game& game = *inputs.game;
    for (const Lists::Place* place : misplaced_lists(inputs.exports, game)) {
        refuse_folders(inputs.exports, *place, game, "export");
    }
    if (matching.has_a_list) {
        return;
    }
    const std::string advice =
        ": name the folder of the game first, and then the folder of the translation";
    if (game.item_named(release_list.file_name) != nullptr ||
        game.item_named(export_list.file_name) != nullptr) {
        throw FileError(game.files().root, "it is a translation, and no game" + advice);
    }
    if (matching.matches.empty()) {
        throw FileError(inputs.edits.root,
                        "none of its files belongs to " + game.files().root + advice);
    }
}

/// The backup would not be the game's own file, and an edit of the older patch would stay.
void refuse_release_over_a_patch(const Game& game, std::span<const Comparison> comparisons) {
    PatchedFiles patched(game.files());
    for (const Comparison& comparison : comparisons) {
        if (comparison.is_changed() && comparison.match->edits.front().is_final) {
            patched.refuse_if_patched(*comparison.match->template_file);
        }
    }
}

bool run_install(const InstallJob& job) {
    Installation installation(job.game);
    if (may_be_same_file(job.game, job.edits)) {
        throw FileError(job.edits, "it is the game itself: name the folder of the translation");
    }
    const PatchInputs inputs =
        list_inputs(list_originals(installation.backup(), {job.edits}), job.edits);
    const Matching matching = match(inputs, job.accepts_any_version);
    check_folders(inputs, matching);
    CompareOptions options = job.comparing;
    options.output = job.game;
    const std::vector<Comparison> comparisons = compare(inputs, matching, options);
    report_findings(inputs, matching, comparisons);
    if (!job.accepts_any_version) {
        refuse_release_over_a_patch(*inputs.game, comparisons);
    }
    const Plan plan = plan_patch(inputs, matching, comparisons, {job.game}, nullptr);
    Tally tally = plan.tally;
    if (tally.failed > 0) {
        tally += tally_of_outputs(plan).unwritten();
        say("nothing was installed, since an edit has failed");
    } else {
        for (const std::string& path :
             installation.change_to(new_files_of(plan), options.threads)) {
            say(path + ": all of its edits were taken back, so it is the game's own again");
        }
        tally += tally_of_outputs(plan);
    }
    say(tally.of_patch());
    return tally.failed == 0;
}

} // namespace

void add_install(CommandLine& line) {
    Subcommand command(line, "install",
                       "Put your edits or a release into the game, and keep a backup",
                       {"lazuli install game/ pictures/"});
    InstallJob& job = command.runs(run_install);
    command.add_path("GAME", job.game, "The folder of the game");
    command.add_path("EDITS", job.edits, "A release, or the folder of your edits");
    command.add_true_color(job.comparing.allows_true_color);
    command.add_any_version(job.accepts_any_version);
    command.add_jobs(job.comparing.threads);
}

} // namespace lazuli::command
