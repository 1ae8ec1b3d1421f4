// Puts edits into their templates.
#include "game/write.hpp"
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
    // There, a result would count as an edit or as the game's own file.
    for (const std::string& input : {job.edits, job.game}) {
        if (is_folder && may_be_same_file(output, input)) {
            throw FileError(output, "is an input, but a patch needs a folder of its own");
        }
        if (output != "-" && type_of(output) != FileType::PipeOrDevice &&
            type_of(input) == FileType::Folder && lies_in(output, input)) {
            throw FileError(output, "lies inside " + input +
                                        ", but a patch needs a folder of its own, outside it");
        }
    }
}

bool run_patch(const PatchJob& job) {
    const PatchInputs inputs = list_inputs(job.game, job.edits, job.output.path);
    check_output(job, inputs);
    PatchList list(inputs, job.output);
    const Matching matching = match(inputs, job.accepts_any_version);
    CompareOptions options = job.comparing;
    options.output = job.output.path;
    const std::vector<Comparison> comparisons = compare(inputs, matching, options);
    report_findings(inputs, matching, comparisons);
    const Plan plan = plan_patch(inputs, matching, comparisons, job.output, &list);

    Writer writer(job.if_exists, Writer::Makes::Patch);
    writer.add_inputs(inputs.edits);
    inputs.game ? writer.add_inputs(inputs.game->files()) : writer.add_input(*inputs.picture_file);
    const std::optional<Tally> tally = write_patch(plan, writer, list, options.threads);
    if (tally) {
        say(tally->of_patch());
    }
    return tally && tally->failed == 0;
}

} // namespace

void add_patch(CommandLine& line) {
    Subcommand command(line, "patch", "Put your edits into copies of a game's files",
                       {"lazuli patch game/ pictures/ patched/"});
    PatchJob& job = command.runs(run_patch);
    command.add_path("GAME", job.game, "The game, a folder or an archive of it, or one CZ file");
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
