#include "exports/additions.hpp"

#include "game/ready.hpp"
#include "helpers/paths.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// The archives of the game from which the user has extracted an entry that is no picture.
std::set<const Archive*> extracted_archives(const Survey& survey, const Game& game) {
    std::set<const Archive*> archives;
    const auto add = [&](const UsersFile& file) {
        if (!file.is_in_a_whole_archive() && !file.edit.file->kind()) {
            archives.insert(game.archive_around(file.edit.file->name()));
        }
    };
    for (const Original& original : survey.originals) {
        for (const UsersFile& file : original.files) {
            if (file.edit.role == Role::Ready) {
                add(file);
            }
        }
    }
    for (const Orphan& orphan : survey.orphans) {
        if (!orphan.listed->hash) {
            add(orphan.file);
        }
    }
    return archives;
}

} // namespace

std::vector<Addition> list_additions(const Survey& survey, const Game& game,
                                     const std::string& edits) {
    const std::set<const Archive*> extracted = extracted_archives(survey, game);
    std::vector<Addition> additions;
    for (const Original& original : survey.originals) {
        const Item& item = *original.item;
        const bool is_picture = is_a_games_picture(item);
        const bool is_present = std::ranges::any_of(original.files, [&](const UsersFile& file) {
            return file.edit.role == Role::Png || file.edit.role == Role::OtherPicture ||
                   (file.edit.role == Role::Ready && !is_picture);
        });
        if (!original.is_new() || is_present ||
            (!is_picture && !extracted.contains(item.archive()))) {
            continue;
        }
        // A whole archive gets its new entries when it is merged.
        if (Output output = output_for(item, edits, is_picture ? ".png" : "");
            !Archive::is_at(parent_of(output.path))) {
            additions.push_back({&original, std::move(output)});
        }
    }
    return additions;
}

std::vector<PlannedPath> paths_of(std::span<const Addition> additions) {
    std::vector<PlannedPath> paths;
    paths.reserve(additions.size());
    for (const Addition& addition : additions) {
        paths.push_back({addition.original->item->path(), addition.output.path});
    }
    return paths;
}

} // namespace lazuli::command
