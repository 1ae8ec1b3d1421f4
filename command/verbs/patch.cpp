// Puts edits into their templates.
#include "game/release.hpp"
#include "game/write.hpp"
#include "helpers/paths.hpp"
#include "verbs/command_line.hpp"

namespace lazuli::command {
namespace {

struct PatchJob {
    std::string game{};
    std::string edits{};
    Destination output{};
    bool accepts_any_version = false;
    CompareOptions comparing{};
    IfExists if_exists = IfExists::Fail;
};

void check_output(const PatchJob& job, const PatchInputs& inputs) {
    const std::string& output = job.output.path;
    const bool is_folder = job.output.is_a_folder(inputs);
    if (job.output.is_release && !inputs.game) {
        throw UsageError("--loose needs a folder or an archive as the template");
    }
    if (output == "-" && (is_folder || !inputs.is_one_edit)) {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    // Among the edits, a result would count as an edit, even after its own was taken back.
    if (is_folder && (may_be_same_file(output, job.edits) || may_be_same_file(output, job.game))) {
        throw FileError(output, "is an input, but a patch needs a folder of its own");
    }
}

/// It describes the folder as it is now, with the files of earlier runs.
void write_release_file(const PatchJob& job, const Game& game, const Writer& writer) {
    const Output output{join(job.output.path, release_file_name)};
    const Content text(describe_release(list_files(job.output.path, {job.game, job.edits}), game));
    if ((type_of(output.path) != FileType::Regular || Content(Item::at(output.path)) != text) &&
        writer.may_write(output)) {
        writer.write(output, text);
    }
}

bool run_patch(const PatchJob& job) {
    const PatchInputs inputs = list_inputs(job.game, job.edits, job.output.path);
    check_output(job, inputs);
    const Matching matching = match(inputs, job.accepts_any_version);
    CompareOptions options = job.comparing;
    options.output = job.output.path;
    const std::vector<Comparison> comparisons = compare(inputs, matching, options);
    report_findings(inputs, matching, comparisons);
    const Plan plan = plan_patch(inputs, matching, comparisons, job.output);

    Writer writer(job.if_exists, Writer::Makes::Patch);
    writer.add_inputs(inputs.edits);
    inputs.game ? writer.add_inputs(inputs.game->files()) : writer.add_input(*inputs.picture_file);
    std::optional<Tally> tally = write_patch(plan, writer, options.threads);
    if (!tally) {
        return false;
    }
    if (job.output.is_release) {
        const std::string list = join(job.output.path, release_file_name);
        if (tally->failed > 0) {
            say(list + ": not written, since an edit has failed");
        } else if (!succeeds(list, [&] { write_release_file(job, *inputs.game, writer); })) {
            ++tally->failed;
        }
    }
    say(tally->of_patch());
    return tally->failed == 0;
}

} // namespace

void add_patch(CommandLine& line) {
    Subcommand command(line, "patch", "Put your edits into copies of a game's files",
                       {"lazuli patch untouched/ pictures/ patched/"});
    PatchJob& job = command.runs(run_patch);
    command.add_path("GAME", job.game,
                     "An untouched copy of the game, a folder or an archive of it, or one CZ file");
    command.add_path(
        "EDITS", job.edits,
        "Your files, each with the same path below EDITS as its template has below GAME");
    command.add_path("OUTPUT", job.output.path,
                     "The folder for the changed files, or the new file if GAME is a file");
    command.add_flag("--loose", job.output.is_release,
                     "Write a release: only the changed entries, each as a file");
    command.add_true_color(job.comparing.allows_true_color);
    command.add_any_version(job.accepts_any_version);
    command.add_force(job.if_exists);
    command.add_jobs(job.comparing.threads);
}

} // namespace lazuli::command
