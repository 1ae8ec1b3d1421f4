#include "matching/versions.hpp"

#include "files/names.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

bool is_picture_or_entry(const Item& item) {
    return item.archive() != nullptr || item.kind();
}

/// A patch is in the game's form too, but what it lacks has not been removed. A whole version
/// shows itself by a file that no patch has: the game's program, say, or an unchanged archive.
bool is_whole_version(const Edits& files, const Game& game) {
    const bool has_other_files = !std::ranges::all_of(game.files().items, is_picture_or_entry);
    std::set<std::string> compared;
    return std::ranges::any_of(files.files.items, [&](const Item& item) {
        const Item* old = game.item_named(files.name_in_game(item.name()));
        if (old == nullptr || has_other_files) {
            return old != nullptr && !is_picture_or_entry(*old);
        }
        return compared.insert(item.file()).second &&
               Content(Item::at(item.file())) == Content(Item::at(old->file()));
    });
}

} // namespace

bool is_another_version(const Edits& files, const Game& game) {
    const auto is_in_game_form = [](const Item& item) {
        return item.archive() != nullptr || item.kind() == Input::Kind::Cz;
    };
    const auto is_an_edit = [&](const Item& item) {
        const std::string name = files.name_in_game(item.name());
        return item.archive() == nullptr && !is_backup(item.name()) &&
               (game.archive_around(parent_of(name)) != nullptr ||
                (game.item_named(name) == nullptr && game.item_like(name) != nullptr));
    };
    return !files.is_one_file && std::ranges::none_of(files.files.items, is_an_edit) &&
           std::ranges::any_of(files.files.items, is_in_game_form);
}

VersionMatching match_versions(const Edits& files, const Game& game) {
    VersionMatching result;
    std::set<const Item*> matched;
    std::set<const Archive*> archives_in_both;
    for (const auto& archive : files.files.archives) {
        archives_in_both.insert(game.archive_around(
            files.files.root_is_an_archive ? files.place : files.name_in_game(archive->name())));
    }
    for (const Item& item : files.files.items) {
        const std::string name = files.name_in_game(item.name());
        const Item* old = game.item_named(name);
        if (old != nullptr && (is_picture_or_entry(item) || is_picture_or_entry(*old))) {
            result.matches.push_back({old->name(), old, {{&item, Role::Ready, old}}});
            matched.insert(old);
        } else if (is_picture_or_entry(item) && !is_backup(item.name())) {
            result.added.push_back(name);
        }
    }
    const bool is_whole = !files.files.root_is_an_archive && is_whole_version(files, game);
    for (const Item& old : game.files().items) {
        const auto is_in = [&](const Unreadable& folder) {
            return path_below(files.name_in_game(folder.name), old.name()).has_value();
        };
        const bool is_expected =
            (old.archive() != nullptr && archives_in_both.contains(old.archive())) ||
            (is_whole && path_below(files.place, old.name()));
        if (is_expected && !matched.contains(&old) && is_picture_or_entry(old) &&
            std::ranges::none_of(files.files.unreadable, is_in)) {
            result.removed.push_back(old.name());
        }
    }
    return result;
}

} // namespace lazuli::command
