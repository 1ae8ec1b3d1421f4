// What the user is told about the first three steps of a patch.
#include "files/names.hpp"
#include "game/compare.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

void add_warning(std::vector<Finding>& findings, const std::string& name, const std::string& path,
                 const std::string& message) {
    findings.push_back({name, warning_about(path, message)});
}

/// There may be thousands, so only the first few are printed.
void report_outdated_exports(std::span<const Comparison> comparisons, const PatchInputs& inputs,
                             std::vector<Finding>& findings) {
    const std::string message = "you have not edited it, but it was exported from another picture "
                                "than its template is now; it goes in all the same";
    std::set<std::string> paths;
    for (const Comparison& comparison : comparisons) {
        if (comparison.verdict == Verdict::Outdated) {
            paths.insert(comparison.file->path());
            add_warning(findings, comparison.match->name, comparison.file->path(), message);
        }
    }
    warn_of_many(paths, message);
    if (paths.empty()) {
        return;
    }
    if (inputs.exports.has_no_list()) {
        say("if the game has been updated, bring the export up to date, where OLD_GAME is the "
            "version that you exported: lazuli update OLD_GAME " +
            path_word(inputs.game->files().root) + " " + path_word(inputs.edits.root));
    } else {
        say("if you do not mean that, delete the file, and export again");
    }
}

/// The game may take an entry from another archive that has the same ID and name.
void find_twins(std::span<const Comparison> comparisons, const Game& game,
                std::vector<Finding>& findings) {
    std::map<const Item*, const Item*> edit_by_template;
    for (const Comparison& comparison : comparisons) {
        if (comparison.is_changed()) {
            edit_by_template.emplace(comparison.match->template_file, comparison.file);
        }
    }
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
                add_warning(findings, at->second->name(), edit_by_template.at(at->second)->path(),
                            "the game may show " + twin.name() +
                                " in its place, so edit that entry too");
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

void find_warnings(const Comparison& comparison, std::vector<Finding>& findings) {
    const std::string& name = comparison.match->name;
    const Item& file = *comparison.file;
    const AdvicePaths paths = advice_paths(file, *comparison.match);
    for (const Warning& warning : comparison.warnings) {
        add_warning(findings, name, file.path(), with_advice(warning, paths));
    }
    for (const Item* other : comparison.passed_over) {
        const std::string start = "it is skipped, since " + file.path() + " is taken in its place";
        if (other->kind() == Input::Kind::Cz) {
            add_warning(findings, name, other->path(),
                        with_advice({start, Remedy::KeepHeader}, paths));
        } else {
            add_warning(findings, name, other->path(),
                        start +
                            ", although that file has no edit: if your edit is in this "
                            "file, save it as PNG, as " +
                            without_last_extension(other->path()) + ".png");
        }
    }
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

std::vector<Finding> report_findings(const PatchInputs& inputs, const Matching& matching,
                                     std::span<const Comparison> comparisons) {
    std::vector<Finding> findings;
    std::ranges::copy_if(matching.unused, std::back_inserter(findings),
                         [](const Finding& finding) { return !finding.message.empty(); });
    for (const Comparison& comparison : comparisons) {
        if (comparison.failure) {
            findings.push_back({comparison.match->name, *comparison.failure, true});
        } else if (!comparison.warnings.empty() || !comparison.passed_over.empty()) {
            find_warnings(comparison, findings);
        }
    }
    if (inputs.game) {
        for (const Unreadable& unreadable : inputs.game->files().unreadable) {
            add_warning(findings, unreadable.name, unreadable.path,
                        "it cannot be read, so it is left out");
        }
        find_twins(comparisons, *inputs.game, findings);
    }
    for (const Finding& finding : findings) {
        say(finding.message);
    }
    if (inputs.game) {
        report_outdated_exports(comparisons, inputs, findings);
    }
    return findings;
}

} // namespace lazuli::command
