#include "update_checks.hpp"

#include "files/names.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Whether the folder has files in the form that only `game` has, and no export of it.
bool looks_like(const Game& game, const Listing& edits) {
    std::set<const Archive*> with_pictures;
    bool has_a_game_file = false;
    for (const Item& file : edits.items) {
        const std::string name = file.name();
        const Item* own = game.item_named(name);
        const bool is_loose = own != nullptr && own->archive() == nullptr;
        if (folded_extension_of(name) == ".png") {
            if (!is_loose && game.item_like(name) != nullptr) {
                return false;
            }
        } else if (game.archive_named(name) != nullptr) {
            with_pictures.insert(game.archive_around(name));
        } else {
            has_a_game_file |= is_loose && !is_backup(name);
        }
    }
    return has_a_game_file || std::ranges::any_of(game.files().items, [&](const Item& item) {
               return with_pictures.contains(item.archive()) && item.kind();
           });
}

} // namespace

void check_paths(const UpdateJob& job) {
    for (const std::string& path : {job.old_game, job.new_game, job.edits}) {
        if (type_of(path) == FileType::Absent) {
            throw FileError(path, "No such file or directory");
        }
        if (!is_folder_or_archive(path) || (path == job.edits && Archive::is_at(path))) {
            throw UsageError(
                "an update takes the old game, the new game and the folder of edits, but " + path +
                " is a file");
        }
    }
}

void check_games(const UpdateJob& job, const Game& old_game, const Game& new_game,
                 const Listing& edits) {
    for (const Game* game : {&old_game, &new_game}) {
        for (const Unreadable& unreadable : game->files().unreadable) {
            say(unreadable.error);
        }
        const std::string& root = game->files().root;
        if (may_be_same_file(root, job.edits) || looks_like(*game, edits) ||
            real_path(job.edits).starts_with(real_path(root) + "/")) {
            throw FileError(job.edits,
                            "it is a game, or lies in one, so nothing was updated: the last "
                            "argument must be the folder of your edits");
        }
    }
    if (std::ranges::none_of(new_game.files().items, [&](const Item& item) {
            return old_game.item_named(item.name()) != nullptr || old_game.has_folder(item.name());
        })) {
        throw FileError(job.new_game, "it has no file in common with " + job.old_game +
                                          ", so nothing was updated");
    }
}

} // namespace lazuli::command
