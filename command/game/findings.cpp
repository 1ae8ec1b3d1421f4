#include "game/findings.hpp"

#include "files/names.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

void report_outdated_exports(const std::set<std::string>& paths, const Edits& edits,
                             const Game& game) {
    warn_of_many(paths, "you have not edited it, but it was exported from another picture than its "
                        "template is now; it goes in all the same");
    if (!paths.empty()) {
        say("if the game has been updated, bring the export up to date, where OLD_GAME is the "
            "version that you exported: lazuli update OLD_GAME " +
            path_word(game.files().root) + " " + path_word(edits.files.root));
    }
}

/// The game may take an entry from another archive that has the same ID and name.
void warn_of_twins(const std::map<const Item*, const Item*>& edit_by_template, const Game& game) {
    const auto key_of = [](const Item& item) {
        const pak::Entry& entry = item.archive()->entries()[item.entry()];
        return std::pair(entry.id, entry.name);
    };
    const auto is_partial = [](const Item& item) {
        return !item.archive()->absent_entries().empty();
    };
    std::multimap<std::pair<std::uint64_t, std::string>, const Item*> edited;
    for (const auto& [entry, edit] : edit_by_template) {
        if (entry->archive() != nullptr) {
            edited.emplace(key_of(*entry), entry);
        }
    }
    for (const Item& twin : game.files().items) {
        if (twin.archive() == nullptr || edit_by_template.contains(&twin)) {
            continue;
        }
        // Archives without names often share their IDs by chance.
        const auto key = key_of(twin);
        const bool has_a_name = key.second != std::to_string(key.first);
        for (auto [at, end] = edited.equal_range(key); at != end; ++at) {
            if (is_partial(twin) || (has_a_name && !is_partial(*at->second))) {
                warn(edit_by_template.at(at->second)->path(),
                     "the game may show " + twin.name() + " in its place, so edit that entry too");
            }
        }
    }
}

} // namespace

AdvicePaths advice_paths_for(const Item& file) {
    return {file.path(), file.archive() == nullptr && file.kind() == Input::Kind::Png,
            header_file_for(file.path())};
}

void report_warnings(std::span<const Warning> warnings, const AdvicePaths& paths) {
    for (const Warning& warning : warnings) {
        warn(paths.input, with_advice(warning, paths));
    }
}

void Findings::report(const Match& match, const Comparison& comparison) {
    const Item& file = *comparison.file;
    const Item& template_file = *match.template_file;
    AdvicePaths paths = advice_paths_for(file);
    paths.entry = template_file.archive() != nullptr ? file_name_of(template_file.path()) : "";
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
    warn_of_twins(edit_by_template_, *templates.game);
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
