// Why a file among the edits is not used.
#include "files/names.hpp"
#include "game/export_list.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

/// The archive that `name` lies in, or would lie in if its folder had the extension ".PAK".
const Archive* archive_meant_by(const std::string& name, const Game& game) {
    const Archive* archive = game.archive_around(name);
    return archive != nullptr ? archive : game.archive_around(parent_of(name) + ".pak");
}

/// The entry that a file of this name is probably meant for, although the name is not quite right.
const Item* entry_meant_by(const std::string& name, const Game& game) {
    const Archive* archive = archive_meant_by(name, game);
    const std::string file_name = file_name_of(name);
    for (const std::string& candidate : {file_name, without_last_extension(file_name)}) {
        for (const Item* entry : game.entries_called(candidate)) {
            // TITLE.txt is no new version of the picture TITLE.
            if ((archive == nullptr || entry->archive() == archive) &&
                (candidate == file_name || !entry->kind())) {
                return entry;
            }
        }
    }
    return nullptr;
}

std::string explain_no_entry(const std::string& name, const Archive& archive) {
    std::string reason = archive.path() + " holds no such entry";
    const std::string stem = without_last_extension(file_name_of(name));
    const auto& entries = archive.entries();
    if (entries.empty() || entries.front().id == 0 ||
        stem.find_first_not_of("0123456789") != std::string::npos ||
        entries.front().name != std::to_string(entries.front().id)) {
        return reason;
    }
    const std::string first = entries.front().name;
    return reason + ". Its entries are named by their IDs, from " + first +
           ", but LuckSystem numbers them from 0. If these files come from LuckSystem, add " +
           first + " to the number of every one";
}

/// Why a file that is no picture is skipped. Empty if it has nothing to do with the game.
std::string why_skipped(const Item& file, const Game& game) {
    const std::string name = file.name();
    if (const Item* own = game.item_named(name); own != nullptr && own->archive() == nullptr) {
        const bool is_a_copy = type_of(file.file()) != FileType::Regular ||
                               type_of(own->file()) != FileType::Regular ||
                               Content(file) == Content(*own);
        return is_a_copy ? ""
                         : ", since it is neither a picture nor an entry: copy it into the patch "
                           "or the game yourself";
    }
    if (const Item* entry = entry_meant_by(name, game)) {
        const bool is_in_its_folder = game.archive_around(name) == entry->archive() &&
                                      parent_of(folded(name)) == parent_of(folded(entry->name()));
        return "; under the name " +
               (is_in_its_folder ? file_name_of(entry->name()) : entry->name()) + " it would go in";
    }
    if (const Archive* archive = archive_meant_by(name, game)) {
        return ", since " + explain_no_entry(name, *archive);
    }
    return game.has_folder(parent_of(name)) ? ", since the game has no such file" : "";
}

Finding explain_in_a_game(const Item& file, const Game& game) {
    const std::string name = file.name();
    if (is_backup(name) || game.holds(file)) {
        return {name};
    }
    const bool is_picture = file.kind() || folded_extension_of(name) == ".png";
    if (game.has_folder(name) && !is_picture) {
        return {name,
                file.path() + ": the game has " +
                    (game.archive_named(name) != nullptr ? "an archive" : "a folder") +
                    " of this name, but this file is " +
                    (file.is_blank() ? "empty or holds only zeros" : "no archive"),
                true};
    }
    const Archive* archive = game.archive_around(name);
    if (is_picture || picture_of_header_file(name) ||
        (archive != nullptr && archive->absent_entries().contains(file_name_of(name)))) {
        const std::string picture = picture_of_header_file(name).value_or(name);
        return {picture, file.path() + ": " + explain_no_template(picture, game), true};
    }
    const std::string reason = why_skipped(file, game);
    return {name, reason.empty() ? "" : warning_about(file.path(), "it is skipped" + reason)};
}

/// Where all pictures have one template.
Finding explain_no_picture(const Item& file) {
    const bool needs_a_word = !is_backup(file.name()) && target_of_extension(file.path());
    return {file.name(), needs_a_word
                             ? warning_about(file.path(), "it is skipped, since it is no picture")
                             : ""};
}

} // namespace

std::string explain_no_template(const std::string& name, const Game& game) {
    const std::string start = "it has no template: ";
    if (const Item* item = game.item_like(name)) {
        return start + item->path() + " is no CZ or PNG picture";
    }
    if (const Archive* archive = game.archive_around(name)) {
        return start + explain_no_entry(name, *archive);
    }
    if (const Archive* archive = archive_meant_by(name, game)) {
        return start + "its folder must have the archive's whole name, " +
               file_name_of(archive->name());
    }
    return start + "there is no picture " +
           join(game.files().root, without_format_extension(without_format_extension(name)));
}

Finding explain_unused(const Item& file, const PatchInputs& inputs) {
    if (!inputs.game) {
        return explain_no_picture(file);
    }
    Finding finding = explain_in_a_game(file, *inputs.game);
    if (finding.is_failure && line_for_file(inputs.exports, file) != nullptr) {
        finding.message += ". If the game has been updated, bring the folder up to date: " +
                           update_command(inputs.game->files().root, inputs.edits.root);
    }
    return finding;
}

Finding explain_foreign(const Item& file, const std::string& name) {
    return {name,
            file.path() + ": Lazuli cannot read its format: save it as PNG, as " +
                without_last_extension(file.path()) + ".png",
            true};
}

} // namespace lazuli::command
