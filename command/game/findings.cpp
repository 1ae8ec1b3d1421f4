// What the user is told about the first three steps of a patch.
#include "files/names.hpp"
#include "game/compare.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

void report_outdated_exports(const std::set<std::string>& paths, const Listing& edits,
                             const Game& game) {
    warn_of_many(paths, "you have not edited it, but it was exported from another picture than its "
                        "template is now; it goes in all the same");
    if (!paths.empty()) {
        say("if the game has been updated, bring the export up to date, where OLD_GAME is the "
            "version that you exported: lazuli update OLD_GAME " +
            path_word(game.files().root) + " " + path_word(edits.root));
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

std::string new_header_file_for(const Item& file) {
    if (file.archive() != nullptr) {
        return header_file_for(file.path()) + " (first replace the archive by a folder of its " +
               "entries, which lazuli extract writes)";
    }
    return file.path() != "-" && type_of(file.path()) == FileType::Regular
               ? header_file_for(file.path())
               : "EDIT.header.json (first save the picture as the file EDIT.png)";
}

void report_warnings(const Comparison& comparison) {
    const Item& file = *comparison.file;
    const AdvicePaths paths = advice_paths(file, *comparison.match);
    for (const Warning& warning : comparison.warnings) {
        warn(file.path(), with_advice(warning, paths));
    }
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
}

void report_on_the_game(const Game& game, const Listing& edits,
                        std::span<const Comparison> comparisons) {
    for (const Unreadable& unreadable : game.files().unreadable) {
        warn(unreadable.path, "it cannot be read, so it is left out");
    }
    std::map<const Item*, const Item*> edit_by_template;
    std::set<std::string> outdated_exports;
    for (const Comparison& comparison : comparisons) {
        if (comparison.is_changed()) {
            edit_by_template.emplace(comparison.match->template_file, comparison.file);
        }
        if (comparison.verdict == Verdict::Outdated) {
            outdated_exports.insert(comparison.file->path());
        }
    }
    warn_of_twins(edit_by_template, game);
    report_outdated_exports(outdated_exports, edits, game);
}

} // namespace

AdvicePaths advice_paths(const Item& file, const Match& match) {
    const Item& template_file = *match.template_file;
    const Item* header_file = match.header_file();
    return {.input = file.path(),
            .input_is_png_file = file.archive() == nullptr && file.kind() == Input::Kind::Png,
            .header_file = header_file != nullptr ? header_file->path() : new_header_file_for(file),
            .has_header_file = header_file != nullptr,
            .entry = template_file.archive() != nullptr ? file_name_of(template_file.path()) : ""};
}

bool report_findings(const PatchInputs& inputs, const Matching& matching,
                     std::span<const Comparison> comparisons) {
    bool has_failed = false;
    for (const Finding& unused : matching.unused) {
        has_failed |= unused.is_failure;
        if (!unused.message.empty()) {
            say(unused.message);
        }
    }
    for (const Comparison& comparison : comparisons) {
        has_failed |= comparison.failure.has_value();
        comparison.failure ? say(*comparison.failure) : report_warnings(comparison);
    }
    if (inputs.game) {
        report_on_the_game(*inputs.game, inputs.edits, comparisons);
    }
    return !has_failed;
}

} // namespace lazuli::command
