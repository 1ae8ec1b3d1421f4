#include "matching/edits.hpp"

#include "helpers/same_file.hpp"

#include <algorithm>

namespace lazuli::command {

std::string place_of(const Listing& files, const Game& game) {
    // Each end of the folder's own path is a candidate, if the game has a folder of that name.
    std::vector<std::string> places;
    const std::string path = absolute_path(files.root);
    for (std::size_t slash = path.find('/'); slash != std::string::npos;
         slash = path.find('/', slash + 1)) {
        if (std::string place = path.substr(slash + 1); game.has_folder(place)) {
            if (game.archive_around(place) != nullptr) {
                return place;
            }
            places.push_back(std::move(place));
        }
    }
    if (places.empty() || files.items.empty()) {
        return places.empty() ? "" : places.front();
    }
    // Most files decide, since the user's folder may share its name with the game's by chance.
    const auto count_fitting = [&](const std::string& place) {
        return std::ranges::count_if(files.items, [&](const Item& file) {
            return game.item_like(join(place, file.name())) != nullptr;
        });
    };
    places.emplace_back();
    const std::string& best = *std::ranges::max_element(places, {}, count_fitting);
    return count_fitting(best) > 0 ? best : "";
}

Edits list_edits(const std::string& path, const Template& templates,
                 const std::vector<std::string>& left_out) {
    const Game* game = templates.game.get();
    Edits edits = is_folder_or_archive(path)
                      ? Edits{list_files(path, left_out)}
                      : Edits{{folder_of(path), false, {Item::at(path)}}, "", true};
    edits.place = game != nullptr ? place_of(edits.files, *game) : "";
    if (edits.is_one_file) {
        if (path != "-" && type_of(edits.files.items.front().file()) == FileType::Absent) {
            throw FileError(path, "No such file or directory");
        }
        return edits;
    }
    if (templates.kind == Template::Kind::Archive) {
        // The archive and its new version may well lie among the edits.
        FileSet archives;
        std::ranges::for_each(left_out, [&](const std::string& other) { archives.add(other); });
        std::erase_if(edits.files.items,
                      [&](const Item& file) { return archives.contains(file.path()); });
        return edits;
    }
    edits.files = with_entries(std::move(edits.files), [&](const Item& archive) {
        const std::string name = edits.name_in_game(archive.name());
        return game == nullptr ||
               (!game->holds(archive, name) && game->entry_named(name) == nullptr);
    });
    return edits;
}

} // namespace lazuli::command
