#include "game/list.hpp"

#include "files/backup.hpp"
#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

Listing list_with_header_file(const std::string& path) {
    Listing listing{folder_of(path), false, {Item::at(path)}};
    if (path == "-") {
        return listing;
    }
    if (type_of(listing.items.front().file()) == FileType::Absent) {
        throw FileError(path, "No such file or directory");
    }
    if (const std::string header = header_file_for(path);
        type_of(header, Links::DoNotFollow) != FileType::Absent) {
        listing.items.push_back(Item::at(header));
    }
    return listing;
}

} // namespace

PatchInputs list_inputs(const std::string& game, const std::string& edits,
                        const std::optional<std::string>& output) {
    if (game == "-" && edits == "-") {
        throw UsageError("standard input cannot be both the edit and the template");
    }
    std::vector<std::string> paths{game, edits};
    if (output) {
        paths.push_back(*output);
    }
    PatchInputs inputs;
    if (is_folder_or_archive(game)) {
        inputs.game = std::make_unique<Game>(list_originals(game, paths));
    } else {
        inputs.picture_file = std::make_unique<Item>(original_at(game));
        inputs.picture =
            std::make_unique<TemplatePicture>(inputs.picture_file->open(), game, false);
    }
    inputs.is_one_edit = !is_folder_or_archive(edits);
    if (inputs.is_one_edit) {
        inputs.edits = list_with_header_file(edits);
    } else if (inputs.is_for_one_archive()) {
        FileSet archives;
        for (const std::string& path : paths) {
            archives.add(path);
        }
        inputs.edits = list_files(edits, paths);
        std::erase_if(inputs.edits.items,
                      [&](const Item& file) { return archives.contains(file.path()); });
    } else {
        // An archive stays a file if it is the game's own, or is to become an entry.
        inputs.edits = with_entries(list_files(edits, paths), [&](const Item& archive) {
            return !inputs.game || (!inputs.game->holds(archive) &&
                                    inputs.game->entry_named(archive.name()) == nullptr);
        });
    }
    return inputs;
}

} // namespace lazuli::command
