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

void add_edits(PatchInputs& inputs, const std::string& edits,
               const std::vector<std::string>& left_out) {
    inputs.is_one_edit = !is_folder_or_archive(edits);
    if (inputs.is_one_edit) {
        inputs.edits = list_with_header_file(edits);
    } else if (inputs.game) {
        inputs.edits = with_entries_of_edits(list_files(edits, left_out), *inputs.game);
    } else {
        inputs.edits = with_entries(list_files(edits, left_out));
    }
    if (inputs.can_have_lists()) {
        inputs.exports = Lists(export_list, inputs.edits);
    }
}

bool is_a_stream(const Item& item) {
    return item.path() == "-" || type_of(item.file()) != FileType::Regular;
}

} // namespace

bool PatchInputs::can_have_lists() const {
    return !(is_one_edit && is_a_stream(edits.items.front())) &&
           !(picture_file && is_a_stream(*picture_file));
}

Listing with_entries_of_edits(Listing edits, const Game& game) {
    if (game.files().root_is_an_archive) {
        FileSet own;
        own.add(game.files().root);
        std::erase_if(edits.items, [&](const Item& file) { return own.contains(file.path()); });
        return edits;
    }
    // An archive stays a file if it is the game's own, or is to become an entry.
    return with_entries(std::move(edits), [&](const Item& archive) {
        return !game.holds(archive) && game.entry_named(archive.name()) == nullptr;
    });
}

PatchInputs list_inputs(Listing game, const std::string& edits) {
    PatchInputs inputs{.game = std::make_unique<Game>(std::move(game))};
    add_edits(inputs, edits, {inputs.game->files().root});
    return inputs;
}

PatchInputs list_inputs(const std::string& game, const std::string& edits,
                        const std::optional<std::string>& output) {
    if (game == "-" && edits == "-") {
        throw UsageError("standard input cannot be both the edit and the template");
    }
    const std::vector<std::string> paths{game, edits, output.value_or(game)};
    PatchInputs inputs;
    if (is_folder_or_archive(game)) {
        inputs.game = std::make_unique<Game>(list_originals(game, paths));
    } else {
        inputs.picture_file = std::make_unique<Item>(original_at(game));
        inputs.picture =
            std::make_unique<TemplatePicture>(inputs.picture_file->open(), game, false);
    }
    add_edits(inputs, edits, paths);
    return inputs;
}

} // namespace lazuli::command
