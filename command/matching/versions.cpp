#include "matching/versions.hpp"

#include "files/names.hpp"
#include "messages/report.hpp"

namespace lazuli::command {

bool is_picture_or_entry(const Item& item) try {
    return item.archive() != nullptr || item.kind();
} catch (const FileError&) {
    return false;
}

VersionMatching match_versions(const Game& old_game, const Game& new_game, const std::string& place,
                               bool is_whole) {
    VersionMatching result;
    const auto try_to = [&](const Item& item, const Item* old, const std::function<void()>& work) {
        if (const auto failure = failure_of(item.path(), work)) {
            result.failures.insert(*failure);
            result.lost.insert(old);
        }
    };
    const auto add_if_alone = [&](const Item& item, const Game& other, const std::string& name,
                                  std::vector<const Item*>& list) {
        if (const auto obstacle = other.obstacle_at(name)) {
            result.failures.insert(*obstacle);
        } else if (item.archive() != nullptr || !is_backup(item.name())) {
            item.check_that_it_can_be_read();
            if (is_picture_or_entry(item)) {
                list.push_back(&item);
            }
        }
    };
    std::set<const Item*> matched;
    for (const Item& item : new_game.files().items) {
        const Item* old = old_game.item_named(join(place, item.name()));
        matched.insert(old);
        try_to(item, old, [&] {
            if (old == nullptr) {
                add_if_alone(item, old_game, join(place, item.name()), result.added);
            } else if (const bool was_a_picture = old->kind().has_value();
                       item.is_blank() && was_a_picture) {
                throw FileError(item.path(),
                                "it is empty or starts with zeros, so it is no picture");
            } else if (item.archive() != nullptr || old->archive() != nullptr || was_a_picture ||
                       item.kind()) {
                result.matches.push_back({old->name(), old, {{&item, Role::Ready, old}}});
            }
        });
    }
    for (const Item& old : old_game.files().items) {
        const auto name = path_below(place, old.name());
        if (name && !matched.contains(&old) &&
            (is_whole || new_game.archive_around(*name) != nullptr ||
             new_game.obstacle_at(*name))) {
            try_to(old, &old, [&] { add_if_alone(old, new_game, *name, result.removed); });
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
