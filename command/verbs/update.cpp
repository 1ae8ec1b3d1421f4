// Updates an export. A mistake in the command must harm neither the user's folder nor a game.
#include "game/update.hpp"
#include "files/backup.hpp"
#include "files/names.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

struct UpdateJob {
    std::string old_game{};
    std::string new_game{};
    std::string edits{};
    Recipe recipe{.exports_indexed = false};
    unsigned threads = 1;
};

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
            lies_in(job.edits, root)) {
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

bool run_update(const UpdateJob& job) {
    check_paths(job);
    const Game old_game(list_originals(job.old_game, {job.new_game, job.edits}));
    const Game new_game(list_originals(job.new_game, {job.old_game, job.edits}));
    Listing edits = list_files(job.edits, {job.old_game, job.new_game});
    check_games(job, old_game, new_game, edits);
    return update_edits(old_game, new_game, std::move(edits), job.recipe, job.threads);
}

} // namespace

void add_update(CommandLine& line) {
    Subcommand command(line, "update",
                       "Bring your export up to date with a new version of the game",
                       {"lazuli update untouched/ game/ pictures/"});
    UpdateJob& job = command.runs(run_update);
    command.add_path("OLD_GAME", job.old_game, "The version that you have exported");
    command.add_path("NEW_GAME", job.new_game, "The new version");
    command.add_path("EDITS", job.edits, "The folder of your export, whose edits all stay");
    command.add_indexed(job.recipe.exports_indexed);
    command.add_small(job.recipe.effort);
    command.add_jobs(job.threads);
}

} // namespace lazuli::command
