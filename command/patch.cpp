// Puts edits into their templates, in four steps: list, match, compare and write.
#include "files/names.hpp"
#include "helpers/same_file.hpp"
#include "jobs.hpp"
#include "matching/release.hpp"
#include "writing/clashes.hpp"
#include "writing/patcher.hpp"

#include <algorithm>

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

/// The result has the format of its template. That is CZ, unless one PNG goes over a PNG.
void check_target(const Recipe& recipe, const Edits& edits, const Matching& matching) {
    const auto is_png = [](const Match& match) {
        return match.template_file->kind() == Input::Kind::Png;
    };
    if (recipe.target.kind != Target::Kind::Cz &&
        (recipe.target.kind != Target::Kind::Png || !edits.is_one_file ||
         !std::ranges::all_of(matching.matches, is_png))) {
        throw UsageError("--template makes CZ files, not " + recipe.target.extension());
    }
}

void check_output(const PatchJob& job, const Template& templates, bool is_folder) {
    const std::string& output = job.output.path;
    const bool is_loose = job.output.form == Destination::Form::Loose;
    if (is_loose && !templates.game) {
        throw UsageError("--loose needs a folder or an archive as the template");
    }
    if (output == "-" && (is_folder || is_folder_or_archive(job.inputs.edits))) {
        throw UsageError("a folder or an archive cannot go to standard output");
    }
    // Among the edits, a result would count as an edit, even after its own was taken back.
    if (is_folder && (is_loose || !job.output.is_conversion) &&
        (may_be_same_file(output, job.inputs.edits) || may_be_same_file(output, job.inputs.game))) {
        throw FileError(output, std::string("is an input, but ") +
                                    (is_loose ? "--loose" : "a patch") +
                                    " needs a folder of its own");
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
    const Edits edits =
        list_edits(inputs.edits, templates, {output.path, inputs.game}, inputs.place);
    const bool is_folder = is_a_folder(output, edits, templates);
    const bool is_loose = output.form == Destination::Form::Loose;
    check_output(job, templates, is_folder);
    const Matching matching =
        match(edits, templates,
              {inputs.recipe.target.extension(), output.form != Destination::Form::OneFile,
               inputs.accepts_any_version});
    check_target(inputs.recipe, edits, matching);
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
    if (!output.is_conversion || (is_folder && !edits.is_one_file)) {
        make_folder(is_folder ? output.path : parent_of(output.path));
    }
    Findings findings;
    tally +=
        carry_out(plan, {inputs.recipe, templates.picture.get()}, writer, findings, inputs.threads);
    findings.finish(edits, templates);

    if (is_loose && !output.is_conversion) {
        if (tally.failed > 0) {
            say(join(output.path, release_file_name) + ": not written, since an edit has failed");
        } else if (!succeeds(output.path, [&] { write_release_file(job, templates, writer); })) {
            ++tally.failed;
        }
    }
    if (!output.is_conversion) {
        say(tally.of_patch());
    } else if (!edits.is_one_file) {
        const bool has_archives = templates.game && !templates.game->files().archives.empty();
        say(tally.of_conversion() +
            (has_archives || is_loose ? "; " + tally.of_changes(true) : ""));
    }
    return tally.failed == 0;
}

} // namespace lazuli::command
