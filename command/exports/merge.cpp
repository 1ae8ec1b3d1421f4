#include "exports/merge.hpp"

#include "files/new_archive.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {

Merged merge_archive(const Archive& ours, const Listing& edits, const Game& game,
                     const Survey& survey, const std::set<const Item*>& outdated, Keeper& keeper) {
    const std::string name = edits.root_is_an_archive ? "" : ours.name();
    const Archive* theirs = game.archive_around(name);
    if (theirs == nullptr) {
        return {};
    }
    Merged merged;
    merged.added =
        static_cast<std::size_t>(std::ranges::count_if(survey.originals, [&](const Original& one) {
            return one.item->archive() == theirs && one.listed == nullptr && one.files.empty();
        }));
    std::vector<std::pair<const Item*, const Item*>> edited;
    for (const Item& entry : edits.items) {
        if (entry.archive() != &ours) {
            continue;
        }
        const Item* own = game.entry_named(entry.name());
        if (outdated.contains(&entry)) {
            (own != nullptr ? merged.updated : merged.removed).push_back(&entry);
        } else if (own == nullptr) {
            merged.left_behind.push_back(&entry);
        } else {
            edited.emplace_back(&entry, own);
        }
    }
    if (merged.added == 0 && merged.updated.empty() && merged.removed.empty()) {
        return {};
    }
    std::vector<NewEntry> changes;
    for (const auto& [entry, own] : edited) {
        if (const Content content(*entry); content != Content(*own)) {
            changes.push_back(
                {{own->entry(), content.size(), 0, own->picture_size(), entry->picture_size()},
                 content});
        }
    }
    merged.old_archive = keeper.replace(Item::at(ours.path()), name, [&](const Sink& sink) {
        fill_archive(*theirs, changes, sink);
        static_cast<void>(ours.open().read_start(1)); // This throws if it has been saved since.
    });
    show_activity("");
    return merged;
}

} // namespace lazuli::command
