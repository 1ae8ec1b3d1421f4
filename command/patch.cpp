// Puts edits into their templates, in four steps: list, match, compare and write.
#include "commands.hpp"
#include "files/names.hpp"
#include "helpers/same_file.hpp"
#include "writing/clashes.hpp"
#include "writing/patcher.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

std::vector<PlannedPath> paths_of(const Plan& plan) {
    std::vector<PlannedPath> paths;
    for (const Job& job : plan.jobs) {
        if (job.archive == nullptr) {
            paths.push_back({job.match->edits.front().file->path(), job.file.path});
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

void check_loose(const Arguments& arguments, const Template& templates) {
    if (!templates.game) {
        throw UsageError("--loose needs a folder or an archive as the template");
    }
    // Among the edits, a loose file would count as an edit, even after its own was taken back.
    if (may_be_same_file(arguments.output, arguments.input) ||
        may_be_same_file(arguments.output, arguments.template_path)) {
        throw FileError(arguments.output, "is an input, but --loose needs a folder of its own");
    }
}

} // namespace

bool make_patch(const Arguments& arguments) {
    if (arguments.input == "-" && arguments.template_path == "-") {
        throw UsageError("standard input cannot be both the input and the template");
    }
    const bool is_one_file = !is_folder_or_archive(arguments.input);
    const Recipe recipe = recipe_for(arguments, is_one_file && !arguments.is_loose);

    const Template templates(arguments.template_path, {arguments.input, arguments.output});
    if (arguments.is_loose) {
        check_loose(arguments, templates);
    }
    const Edits edits =
        list_edits(arguments.input, templates, {arguments.output, arguments.template_path});
    const Matching matching =
        match(edits, templates,
              {recipe.target.extension(),
               arguments.is_loose || folded_extension_of(arguments.output) == ".pak"});
    check_target(recipe, edits, matching);
    Tally tally{.failed = report_unused(matching, templates)};
    tally.skipped = matching.unused.size() - tally.failed;

    Writer writer(arguments.if_exists, Writer::Makes::Patch);
    writer.add_inputs(edits.files);
    templates.game ? writer.add_inputs(templates.game->files())
                   : writer.add_input(templates.picture_file->file());
    Plan plan = arguments.is_loose
                    ? plan_loose_patch(matching, edits, *templates.game, arguments.output)
                    : plan_patch(matching, edits, templates, arguments.output);
    if (report_clashes(paths_of(plan))) {
        return false;
    }
    if (!is_one_file && (arguments.is_loose || templates.kind != Template::Kind::Archive)) {
        make_folder(arguments.output);
    }
    const CompareOptions options{recipe, templates.picture.get()};
    Findings findings;
    tally += carry_out(plan, options, writer, findings, arguments.jobs);
    findings.finish(edits, templates);

    if (!is_one_file) {
        const bool has_archives = templates.game && !templates.game->files().archives.empty();
        say(tally.of_files() +
            (has_archives || arguments.is_loose ? "; " + tally.of_changes() : ""));
    }
    return tally.failed == 0;
}

} // namespace lazuli::command
