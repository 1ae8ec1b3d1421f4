#include "comparing/findings.hpp"

#include "files/names.hpp"
#include "messages/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

void report_outdated_exports(const std::set<std::string>& paths, const Edits& edits,
                             const Game& game) {
    warn_of_many(paths, "you have not edited it, but it was exported from another picture than its "
                        "template is now; it goes in all the same");
    if (!paths.empty()) {
        say("if the game has been updated, bring the export up to date, where OLD_GAME is the "
            "version that you exported: lazuli convert --update-from OLD_GAME " +
            path_word(game.files().root) + " " + path_word(edits.files.root));
    }
}

/// The entries that have the name of `entry` in the numbered archives beside its own, such as
/// PARTS2.PAK beside PARTS.PAK.
std::vector<const Item*> twins_in_numbered_archives(const Item& entry, const Game& game) {
    std::vector<const Item*> twins;
    for (char number = '2'; number <= '9' && entry.archive() != nullptr; ++number) {
        const std::string archive =
            without_last_extension(entry.archive()->name()) + number + ".pak";
        if (const Item* twin = game.item_named(join(archive, file_name_of(entry.name())))) {
            twins.push_back(twin);
        }
    }
    return twins;
}

} // namespace

AdvicePaths advice_paths_for(const Item& file, const Recipe& recipe, const std::string& output) {
    return {.input = file.path(),
            .input_is_png_file = file.archive() == nullptr && file.kind() == Input::Kind::Png,
            .show = recipe.show,
            .output = output == "-" ? "" : output};
}

void report_warnings(std::span<const Warning> warnings, const AdvicePaths& paths) {
    for (const Warning& warning : warnings) {
        warn(paths.input, with_advice(warning, paths));
    }
}

void Findings::report(const Match& match, const Comparison& comparison, const Recipe& recipe,
                      const std::string& output) {
    const Item& file = *comparison.file;
    const Item& template_file = *match.template_file;
    AdvicePaths paths = advice_paths_for(file, recipe, output);
    paths.template_path = template_file.path();
    if (output.empty() && template_file.archive() != nullptr && file.archive() == nullptr) {
        // A ready file beside the edit goes into the archive as it is.
        const std::string ready = join(parent_of(file.path()), file_name_of(template_file.path()));
        paths.output = ready != file.path() ? ready : "";
        paths.output_is_an_edit = true;
    }
    report_warnings(comparison.warnings, paths);
    for (const Item* other : comparison.passed_over) {
        const std::string start = "it is skipped, since " + file.path() + " is taken in its place";
        if (other->kind() == Input::Kind::Cz) {
            warn(other->path(), with_advice({start, Remedy::KeepHeader}, paths));
        } else {
            warn(other->path(), start +
                                    ", although that file has no edit: if your edit is in this "
                                    "file, save it as PNG, as " +
                                    without_last_extension(other->path()) + ".png");
        }
    }
    const std::lock_guard lock(mutex_);
    if (comparison.is_changed()) {
        edit_by_template_.emplace(&template_file, &file);
    }
    if (comparison.verdict == Verdict::Outdated) {
        outdated_exports_.insert(file.path());
    }
}

void Findings::finish(const Edits& edits, const Template& templates) {
    if (!templates.game) {
        return;
    }
    for (const auto& [entry, edit] : edit_by_template_) {
        for (const Item* twin : twins_in_numbered_archives(*entry, *templates.game)) {
            if (!edit_by_template_.contains(twin)) {
                warn(edit->path(),
                     "the game may show " + twin->name() + " in its place, so edit that entry too");
            }
        }
    }
    report_outdated_exports(outdated_exports_, edits, *templates.game);
}

std::size_t report_unused(const Matching& matching, const Template& templates) {
    for (const Unused& unused : matching.unused) {
        if (!unused.message.empty()) {
            say(unused.message);
        }
    }
    if (templates.game) {
        for (const Unreadable& unreadable : templates.game->files().unreadable) {
            warn(unreadable.path, "it cannot be read, so it is left out");
        }
    }
    return static_cast<std::size_t>(std::ranges::count(matching.unused, true, &Unused::is_failure));
}

} // namespace lazuli::command
