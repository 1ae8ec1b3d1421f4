// Matches the files of two versions of a game.
#include "files/names.hpp"
#include "game/match.hpp"
#include "report/report.hpp"

namespace lazuli::command {

VersionMatching match_versions(const Game& old_game, const Game& new_game) {
    VersionMatching result;
    const auto try_to = [&](const Item& item, const Item* old, const std::function<void()>& work) {
        if (const auto failure = failure_of(item.path(), work)) {
            result.failures.insert(*failure);
            result.lost.insert(old);
        }
    };
    const auto add_if_alone = [&](const Item& item, const Game& other,
                                  std::vector<const Item*>& list) {
        if (const auto obstacle = other.obstacle_at(item.name())) {
            result.failures.insert(*obstacle);
        } else if (item.archive() != nullptr || !is_backup(item.name())) {
            item.check_that_it_can_be_read();
            if (item.archive() != nullptr || item.kind()) {
                list.push_back(&item);
            }
        }
    };
    std::set<const Item*> matched;
    for (const Item& item : new_game.files().items) {
        const Item* old = old_game.item_named(item.name());
        matched.insert(old);
        try_to(item, old, [&] {
            if (old == nullptr) {
                add_if_alone(item, old_game, result.added);
            } else if (const bool was_a_picture = old->kind().has_value();
                       item.is_blank() && was_a_picture) {
                throw FileError(item.path(),
                                "it is empty or starts with zeros, so it is no picture");
            } else if (item.archive() != nullptr || old->archive() != nullptr || was_a_picture ||
                       item.kind()) {
                result.matches.push_back({old->name(), old, {{&item, Role::Ready, old, true}}});
            }
        });
    }
    for (const Item& old : old_game.files().items) {
        if (!matched.contains(&old)) {
            try_to(old, &old, [&] { add_if_alone(old, new_game, result.removed); });
        }
    }
    for (const Game* game : {&old_game, &new_game}) {
        for (const Unreadable& unreadable : game->files().unreadable) {
            result.failures.insert(unreadable.error);
        }
    }
    result.lost.erase(nullptr);
    return result;
}

} // namespace lazuli::command
