// Updates an export. A mistake in the command must harm neither the user's folder nor a game.
#include "exports/update.hpp"
#include "exports/old_game.hpp"
#include "files/backup.hpp"
#include "game/folders.hpp"
#include "helpers/keeping.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

struct UpdateJob {
    std::string old_game{}; ///< Empty if the user has named none.
    std::string game{};
    std::string edits{};
    UpdateOptions options{};
};

/// The folder or archive that `path` is, or else the one that it lies in.
std::string root_for(const std::string& path, bool may_be_one_file) {
    if (is_folder_or_archive(path)) {
        return path;
    }
    if (type_of(Item::at(path).file()) == FileType::Absent) {
        throw FileError(path, "No such file or directory");
    }
    if (!may_be_one_file) {
        throw UsageError("an update takes the game and the folder of edits, but " + path +
                         " is a file");
    }
    return folder_of(path);
}

Listing list_edits(const std::string& root, const std::vector<std::string>& games) {
    Listing edits = list_files(root, games);
    // An interruption may have cut off a replacement.
    return !edits.root_is_an_archive &&
                   std::ranges::count_if(edits.items, finish_replacing, &Item::path) > 0
               ? list_files(root, games)
               : edits;
}

void check_game(const Game& game, const Listing& edits, const Lists& list) {
    const std::string& root = game.files().root;
    const std::string advice =
        ", so nothing was updated: the last argument must be the folder of your edits";
    // A list shows that a folder inside the game is an export, and no part of the game.
    const Lists::Place* top = list.place_of("");
    if (may_be_same_file(root, edits.root) || !edits.with_backups.empty() ||
        (lies_in(edits.root, root) && (top == nullptr || lies_in(root, top->path)))) {
        throw FileError(edits.root, "it is a game, or lies in one" + advice);
    }
    if (game.item_named(export_list.file_name) != nullptr) {
        throw FileError(root, "it is an export, and no game" + advice);
    }
}

void check_versions(const Game& old_game, const Game& game) {
    if (std::ranges::none_of(game.files().items, [&](const Item& item) {
            return old_game.item_named(item.name()) != nullptr ||
                   old_game.has_folder(item.name()) ||
                   (item.archive() != nullptr &&
                    old_game.archive_named(parent_of(item.name())) != nullptr);
        })) {
        for (const Unreadable& unreadable : game.files().unreadable) {
            say(unreadable.error);
        }
        throw FileError(game.files().root, "it has no file in common with " +
                                               old_game.files().root + ", so nothing was updated");
    }
}

/// For a user who has named one file.
const Item* the_one_template(const UpdateJob& job, const Game& game) {
    const Item file = Item::at(job.edits);
    const Item* found = find_template(file, game).template_file;
    if (found == nullptr) {
        throw FileError(job.edits, explain_no_template(file.name(), game));
    }
    if (job.game != game.files().root && found != game.item_named(file_name_of(job.game))) {
        throw FileError(job.edits, "its template is " + found->path() + ", and not " + job.game);
    }
    return found;
}

bool run_update(const UpdateJob& job) {
    const bool has_old_game = !job.old_game.empty();
    const std::string old_root = has_old_game ? root_for(job.old_game, false) : "";
    const std::string edits_root = root_for(job.edits, !has_old_game);
    const bool is_one_file = edits_root != job.edits;
    const std::string game_root = root_for(job.game, is_one_file);
    const std::vector<std::string> roots{game_root, edits_root,
                                         has_old_game ? old_root : game_root};

    const Game game(list_originals(game_root, roots));
    const Listing edits = with_entries_of_edits(list_edits(edits_root, roots), game);
    Lists list(export_list, edits);
    check_game(game, edits, list);
    for (const Lists::Place* place : misplaced_lists(list, game)) {
        refuse_folders(list, *place, game, "export");
    }
    Failures failures;
    if (has_old_game && (!edits.root_is_an_archive || !list.has_no_list())) {
        const Game old_game(list_originals(old_root, roots));
        check_game(old_game, edits, list);
        if (list.place_of("") == nullptr) {
            check_versions(old_game, game);
        }
        failures = add_lines_from(old_game, game, edits, list, job.options.threads);
    } else if (list.has_no_list()) {
        throw FileError(edits_root, std::string("it has no ") + export_list.file_name +
                                        ", so name the version of the game that you exported too: "
                                        "lazuli update OLD_GAME " +
                                        path_word(game_root) + " " + path_word(edits_root));
    }
    UpdateOptions options = job.options;
    options.only = is_one_file ? the_one_template(job, game) : nullptr;
    const Survey survey = survey_export(game, edits, list, std::move(failures), options);
    return update_export(game, edits, list, survey, options);
}

} // namespace

void add_update(CommandLine& line) {
    Subcommand command(line, "update",
                       "Bring your export up to date with a new version of the game",
                       {"lazuli update game/ pictures/"});
    UpdateJob& job = command.runs(run_update);
    command.add_two_or_three_paths(
        {"OLD_GAME", job.old_game,
         "Only for a folder without a list: the version that you exported"},
        {"GAME", job.game, "The new version of the game, or one picture of it"},
        {"EDITS", job.edits, "The folder of your export, whose edits all stay, or one file of it"});
    command.add_flag("--keep-mine", job.options.keeps_mine,
                     "Accept your edits whose templates have changed");
    command.add_indexed(job.options.recipe.exports_indexed);
    command.add_small(job.options.recipe.effort);
    command.add_jobs(job.options.threads);
}

} // namespace lazuli::command
