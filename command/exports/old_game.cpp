#include "exports/old_game.hpp"

#include "exports/lines.hpp"
#include "files/hashes.hpp"
#include "files/parallel.hpp"
#include "game/compare.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

bool has_no_edit(const Edit& edit) {
    if (edit.role == Role::OtherPicture) {
        // Equal pixels are not enough here: the file may hold layers, or another header.
        return Content(*edit.file) == export_like(edit, *edit.template_file, {});
    }
    return verdict_on(edit) == Verdict::Untouched;
}

/// Only the old game can show that a file has no edit although an editor has saved it.
void mark_outdated_files(std::span<const Edit> edits, const Game& game,
                         std::map<const Item*, Listed>& lines, Failures& failures,
                         unsigned threads) {
    std::vector<Hashed> results(edits.size());
    const auto costs = costs_of(edits, [](const Edit& edit) { return 2 * memory_for(*edit.file); });
    run_in_parallel(costs, threads, [&](std::size_t index) {
        const Edit& edit = edits[index];
        results[index].failure = failure_of(edit.file->path(), [&] {
            const Item* now = game.item_named(edit.template_file->name());
            if ((now == nullptr || Content(*now) != Content(*edit.template_file)) &&
                has_no_edit(edit)) {
                results[index].hash = hash_text_of(*edit.file);
            }
        });
    });
    for (std::size_t index = 0; index < edits.size(); ++index) {
        if (const auto& [hash, failure] = results[index]; failure) {
            failures.add(edits[index].file->name(), *failure);
        } else if (!hash.empty()) {
            lines.at(edits[index].template_file).outdated.push_back(hash);
        }
    }
}

} // namespace

Failures add_lines_from(const Game& old_game, const Game& game, const Listing& edits, Lists& list,
                        unsigned threads) {
    Failures failures;
    for (const Unreadable& unreadable : old_game.files().unreadable) {
        failures.add(unreadable.name, unreadable.error);
    }
    std::vector<Edit> files;
    std::set<const Item*> with_files;
    for (const Item& file : edits.items) {
        failures.attempt(file, [&] {
            if (const Edit edit = find_template(file, old_game); edit.template_file != nullptr) {
                files.push_back(edit);
                with_files.insert(edit.template_file);
            }
        });
    }
    // What a list does not name is new in the game, unless the user has a file for it.
    std::vector<const Item*> items;
    for (const Item& item : old_game.files().items) {
        if (const std::string name = item.name();
            list.place_of(name) == nullptr ||
            (with_files.contains(&item) && list.find(name) == nullptr)) {
            failures.attempt(item, [&] {
                if (gets_a_line(item)) {
                    items.push_back(&item);
                }
            });
        }
    }
    std::map<const Item*, Listed> lines;
    for (std::size_t index = 0; const auto& [hash, failure] : hash_all(items, threads)) {
        const Item& item = *items[index++];
        if (failure) {
            failures.add(item.name(), *failure);
        } else {
            lines.emplace(&item, line_without_export(item, hash));
        }
    }
    std::erase_if(files, [&](const Edit& edit) {
        return !lines.contains(edit.template_file) ||
               (edit.role != Role::Png && edit.role != Role::OtherPicture);
    });
    mark_outdated_files(files, game, lines, failures, threads);
    list.cover_all();
    for (auto& [item, line] : lines) {
        list.set(std::move(line));
    }
    return failures;
}

} // namespace lazuli::command
