// Puts edits into their templates, in four steps: list, match, compare and write.
#include "files/names.hpp"
#include "files/output.hpp"
#include "game/release.hpp"
#include "game/write.hpp"
#include "helpers/same_file.hpp"
#include "jobs.hpp"

namespace lazuli::command {
namespace {

std::vector<PlannedPath> paths_of(const Plan& plan) {
    std::vector<PlannedPath> paths;
    for (const Task& task : plan.tasks) {
        if (task.archive == nullptr) {
            paths.push_back({task.match->edits.front().file->path(), task.file.path});
        }
    }
    for (const auto& [name, planned] : plan.archives) {
        paths.push_back({planned.archive->path(), planned.output.path});
    }
    return paths;
}

void check_output(const PatchJob& job, const Template& templates, bool is_folder) {
    const std::string& output = job.output.path;
    if (job.output.is_release && !templates.game) {
        throw UsageError("--loose needs a folder or an archive as the template");
    }
    if (output == "-" && (is_folder || is_folder_or_archive(job.inputs.edits))) {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    // Among the edits, a result would count as an edit, even after its own was taken back.
    if (is_folder &&
        (may_be_same_file(output, job.inputs.edits) || may_be_same_file(output, job.inputs.game))) {
        throw FileError(output, "is an input, but a patch needs a folder of its own");
    }
}

/// It describes the folder as it is now, with the files of earlier runs.
void write_release_file(const PatchJob& job, const Template& templates, const Writer& writer) {
    const Output output{join(job.output.path, release_file_name)};
    const Edits files = list_edits(job.output.path, templates, {job.inputs.game, job.inputs.edits});
    const Content text(describe_release(files, *templates.game));
    if ((type_of(output.path) != FileType::Regular || Content(Item::at(output.path)) != text) &&
        writer.may_write(output)) {
        writer.write(output, text);
    }
}

} // namespace

bool run(const PatchJob& job) {
    const PatchInputs& inputs = job.inputs;
    const Destination& output = job.output;
    if (inputs.edits == "-" && inputs.game == "-") {
        throw UsageError("standard input cannot be both the input and the template");
    }
    const Template templates(inputs.game, {inputs.edits, output.path});
    const Edits edits = list_edits(inputs.edits, templates, {output.path, inputs.game});
    const bool is_folder = is_a_folder(output, edits, templates);
    check_output(job, templates, is_folder);
    const Matching matching = match(edits, templates, inputs.accepts_any_version);
    Tally tally{.failed = report_unused(matching, templates)};
    tally.skipped = matching.unused.size() - tally.failed;

    Writer writer(job.if_exists, Writer::Makes::Patch);
    writer.add_inputs(edits.files);
    templates.game ? writer.add_inputs(templates.game->files())
                   : writer.add_input(templates.picture_file->file());
    Plan plan = plan_patch(matching, edits, templates, output);
    if (report_clashes(paths_of(plan))) {
        return false;
    }
    make_folder(is_folder ? output.path : parent_of(output.path));
    Findings findings;
    tally +=
        carry_out(plan, {inputs.recipe, templates.picture.get()}, writer, findings, inputs.threads);
    findings.finish(edits, templates);

    if (output.is_release) {
        if (tally.failed > 0) {
            say(join(output.path, release_file_name) + ": not written, since an edit has failed");
        } else if (!succeeds(output.path, [&] { write_release_file(job, templates, writer); })) {
            ++tally.failed;
        }
    }
    say(tally.of_patch());
    return tally.failed == 0;
}

} // namespace lazuli::command
