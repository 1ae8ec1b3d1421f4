#include "game/folders.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Another version of the game may lack an entry, but still has its archive.
bool has_a_place(const std::string& name, const Game& game) {
    return game.item_named(name) != nullptr || game.obstacle_at(name) ||
           (!game.files().root_is_an_archive && game.archive_around(name) != nullptr);
}

/// The folder below the game's in which `name` would have a place.
std::optional<std::string> folder_that_has(const std::string& name, const Game& game) {
    for (const auto& archive : game.files().archives) {
        for (std::string folder = parent_of(archive->name()); !folder.empty();
             folder = parent_of(folder)) {
            if (has_a_place(join(folder, name), game)) {
                return folder;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<const Lists::Place*> misplaced_lists(const Lists& lists, const Game& game) {
    std::map<std::string, std::pair<const Lists::Place*, bool>> fits;
    for (const Listed* line : lists.all()) {
        const Lists::Place* place = lists.place_of(line->file);
        bool& has_fitted = fits.try_emplace(place->folder, place, false).first->second.second;
        has_fitted = has_fitted || has_a_place(line->file, game);
    }
    std::vector<const Lists::Place*> misplaced;
    for (const auto& [folder, place] : fits) {
        if (!place.second) {
            misplaced.push_back(place.first);
        }
    }
    return misplaced;
}

void refuse_folders(const Lists& lists, const Lists::Place& misplaced, const Game& game,
                    const std::string& what) {
    if (misplaced.stored && std::ranges::any_of(*misplaced.stored, [&](const Listed& line) {
            return has_a_place(line.file, game);
        })) {
        throw FileError(lists.root(), (misplaced.prefix.empty() ? "it is a folder above the "
                                                                : "it is only a part of the ") +
                                          what + ": name " + misplaced.path + " in its place");
    }
    const std::vector<const Listed*> lines = lists.all();
    const Listed& first = **std::ranges::find_if(
        lines, [&](const Listed* line) { return lists.place_of(line->file) == &misplaced; });
    const std::string name = path_below(misplaced.folder, first.file).value_or(first.file);
    const std::string& root = game.files().root;
    if (const auto folder = folder_that_has(name, game)) {
        throw FileError(root, "it is a folder above the game: name " + join(root, *folder) +
                                  " in its place");
    }
    const std::string archive = parent_of(name);
    throw FileError(
        root, "it is not the folder of the game, since it has none of the files that the " + what +
                  " is for, such as " + (folded_extension_of(archive) == ".pak" ? archive : name));
}

} // namespace lazuli::command
