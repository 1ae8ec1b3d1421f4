#include "game/edits.hpp"

#include "files/names.hpp"
#include "helpers/same_file.hpp"

#include <algorithm>

namespace lazuli::command {

Edits list_edits(const std::string& path, const Template& templates,
                 const std::vector<std::string>& left_out) {
    const Game* game = templates.game.get();
    if (!is_folder_or_archive(path)) {
        Edits edits{{folder_of(path), false, {Item::at(path)}}, true};
        if (path != "-" && type_of(edits.files.items.front().file()) == FileType::Absent) {
            throw FileError(path, "No such file or directory");
        }
        if (const std::string header = header_file_for(path);
            path != "-" && type_of(header, Links::DoNotFollow) != FileType::Absent) {
            edits.files.items.push_back(Item::at(header));
        }
        return edits;
    }
    Edits edits{list_files(path, left_out)};
    if (templates.kind == Template::Kind::Archive) {
        // The archive and its new version may well lie among the edits.
        FileSet archives;
        std::ranges::for_each(left_out, [&](const std::string& other) { archives.add(other); });
        std::erase_if(edits.files.items,
                      [&](const Item& file) { return archives.contains(file.path()); });
        return edits;
    }
    edits.files = with_entries(std::move(edits.files), [&](const Item& archive) {
        return game == nullptr ||
               (!game->holds(archive) && game->entry_named(archive.name()) == nullptr);
    });
    return edits;
}

} // namespace lazuli::command
