#include "matching/edits.hpp"

#include "files/names.hpp"
#include "helpers/same_file.hpp"

#include <algorithm>

namespace lazuli::command {

Listing list_path(const std::string& path, const std::vector<std::string>& left_out) {
    return is_folder_or_archive(path) ? list_files(path, left_out)
                                      : Listing{folder_of(path), false, {Item::at(path)}};
}

Edits list_edits(const std::string& path, const Template& templates,
                 const std::vector<std::string>& left_out, const std::string& place) {
    const Game* game = templates.game.get();
    Edits edits{list_path(path, left_out), place, !is_folder_or_archive(path)};
    if (edits.is_one_file) {
        if (path != "-" && type_of(edits.files.items.front().file()) == FileType::Absent) {
            throw FileError(path, "No such file or directory");
        }
        if (const std::string header = header_file_for(path);
            path != "-" && type_of(header, Links::DoNotFollow) != FileType::Absent) {
            edits.files.items.push_back(Item::at(header));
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
