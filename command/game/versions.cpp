// Matches the files of two versions of a game.
#include "files/names.hpp"
#include "game/match.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

/// Tells entries from a game's other files. In a release, each entry is a file.
class EntryTest {
public:
    EntryTest(const Game& old_game, const Game& new_game) {
        for (const Game* game : {&old_game, &new_game}) {
            for (const Item& item : game->files().items) {
                if (is_list(item, release_list)) {
                    releases_.insert(parent_of(item.name()));
                }
            }
        }
    }

    bool operator()(const Item& item) const {
        return item.archive() != nullptr || folded_extension_of(parent_of(item.path())) == ".pak" ||
               // The release of one archive has its entries at the top.
               (releases_.contains(parent_of(item.name())) && !is_any_list(item));
    }

private:
    std::set<std::string> releases_; ///< Their folders.
};

} // namespace

VersionMatching match_versions(const Game& old_game, const Game& new_game) {
    VersionMatching result;
    const EntryTest is_entry(old_game, new_game);
    const auto try_to = [&](const Item& item, const std::function<void()>& work) {
        if (const auto failure = failure_of(item.path(), work)) {
            result.failures.insert(*failure);
        }
    };
    const auto add_if_alone = [&](const Item& item, const Game& other,
                                  std::vector<const Item*>& list) {
        if (const auto obstacle = other.obstacle_at(item.name())) {
            result.failures.insert(*obstacle);
        } else if (item.archive() != nullptr || !is_backup(item.name())) {
            item.check_that_it_can_be_read();
            if (is_entry(item) || item.kind()) {
                list.push_back(&item);
            }
        }
    };
    std::set<const Item*> matched;
    for (const Item& item : new_game.files().items) {
        const Item* old = old_game.item_named(item.name());
        matched.insert(old);
        try_to(item, [&] {
            if (old == nullptr) {
                add_if_alone(item, old_game, result.added);
            } else if (const bool was_a_picture = old->kind().has_value();
                       item.is_blank() && was_a_picture) {
                throw FileError(item.path(),
                                "it is empty or starts with zeros, so it is no picture");
            } else if (is_entry(item) || is_entry(*old) || was_a_picture || item.kind()) {
                result.matches.push_back({old->name(), old, {{&item, Role::Ready, old, true}}});
            }
        });
    }
    for (const Item& old : old_game.files().items) {
        if (!matched.contains(&old)) {
            try_to(old, [&] { add_if_alone(old, new_game, result.removed); });
        }
    }
    for (const Game* game : {&old_game, &new_game}) {
        for (const Unreadable& unreadable : game->files().unreadable) {
            result.failures.insert(unreadable.error);
        }
    }
    return result;
}

} // namespace lazuli::command
