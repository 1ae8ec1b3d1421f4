// Brings an export up to date after the game has changed. It replaces or removes a file only if the
// comparison shows that the file holds nothing but what the old game has.
#include "commands.hpp"
#include "comparing/compare.hpp"
#include "files/names.hpp"
#include "helpers/keeping.hpp"
#include "messages/report.hpp"
#include "threads/pool.hpp"
#include "writing/clashes.hpp"
#include "writing/keeper.hpp"
#include "writing/substitutes.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

enum class Outcome { Nothing, Updated, Added, Removed, NeedsALook, Failed };

/// One of the user's files, with its template in each version of the game.
struct Pair {
    Edit before;
    Edit after;
};

/// A picture or an entry that only the new game has.
struct Addition {
    const Item* item;
    Output output;
    bool is_picture;
};

/// What `lazuli convert` or `lazuli extract` would make of `item`, in the form that `edit` has.
Content export_like(const Edit& edit, const Item& item, Effort effort) {
    if (edit.role == Role::Ready) {
        return Content(item);
    }
    const Target target =
        edit.role == Role::Png
            ? Target{}
            : target_of_extension(edit.file->path()).value_or(Target{Target::Kind::Cz});
    return Content(convert(item.open(), {.target = target, .effort = effort}).bytes);
}

bool is_untouched(const Edit& edit) {
    if (edit.template_file == nullptr || edit.role == Role::Foreign) {
        return false;
    }
    if (edit.role == Role::OtherPicture) {
        // Equal pixels are not enough here: the file may hold layers, or another header.
        return Content(*edit.file) == export_like(edit, *edit.template_file, Effort::Fast);
    }
    return compare({"", edit.template_file, {edit}}, {}).verdict == Verdict::Untouched;
}

Outcome update_file(const Pair& pair, const Writer& writer, Keeper& keeper, Effort effort) {
    const Item* old_template = pair.before.template_file;
    const Item* new_template = pair.after.template_file;
    const Item& file = *pair.before.file;
    if (old_template != nullptr && new_template != nullptr &&
        Content(*old_template) == Content(*new_template)) {
        return Outcome::Nothing;
    }
    if (is_untouched(pair.before) && writer.may_write({file.path()})) {
        if (new_template == nullptr) {
            keeper.remove(file);
            say(file.path() +
                ": removed, since the game no longer has it and you had not changed it");
            return Outcome::Removed;
        }
        const Content content = export_like(pair.after, *new_template, effort);
        if (content == Content(file)) {
            return Outcome::Nothing;
        }
        keeper.replace(file, content);
        return Outcome::Updated;
    }
    if (is_untouched(pair.after)) {
        return Outcome::Nothing; // An earlier run has updated it.
    }
    warn(file.path(),
         new_template != nullptr
             ? "both you and the update have changed it; your file is kept, and the "
               "game's new version is " +
                   new_template->path()
             : "the game no longer has its template; your file is kept, but move it out "
               "of this folder, or the next patch will fail");
    return Outcome::NeedsALook;
}

Outcome add_file(const Addition& addition, const Writer& writer, Effort effort) {
    if (!writer.may_write(addition.output)) {
        return Outcome::Nothing;
    }
    const Edit form{nullptr, addition.is_picture ? Role::Png : Role::Ready, nullptr};
    writer.write(addition.output, export_like(form, *addition.item, effort));
    return Outcome::Added;
}

/// An entry that is no picture is added only where the user has extracted its archive.
std::vector<Addition> list_additions(const Edits& edits, std::span<const Pair> pairs,
                                     const Game& old_game, const Game& new_game) {
    std::set<const Item*> present;
    std::set<const Archive*> extracted;
    for (const auto& [before, after] : pairs) {
        present.insert(after.template_file);
        if (before.role == Role::Ready && !before.file->kind()) {
            extracted.insert(new_game.archive_around(before.template_file->name()));
        }
    }
    std::vector<Addition> additions;
    for (const Item& item : new_game.files().items) {
        if (present.contains(&item) || old_game.item_named(item.name()) != nullptr ||
            !path_below(edits.place, item.name())) {
            continue;
        }
        const bool is_picture = item.kind().has_value();
        if (is_picture || (item.archive() != nullptr && extracted.contains(item.archive()))) {
            additions.push_back(
                {&item, output_for(item, edits.files.root, is_picture ? ".png" : "", edits.place),
                 is_picture});
        }
    }
    return additions;
}

/// A mistake in the command must not empty the user's folder.
void check_paths(const Arguments& arguments) {
    for (const std::string& path : {arguments.old_game, arguments.input, arguments.output}) {
        if (type_of(path) == FileType::Absent) {
            throw FileError(path, "No such file or directory");
        }
        if (!is_folder_or_archive(path) || (path == arguments.output && Archive::is_at(path))) {
            throw UsageError("--update-from takes the old game, the new game and the folder of "
                             "edits, but " +
                             path + " is a file");
        }
    }
}

void check_games(const Game& old_game, const Game& new_game) {
    for (const Game* game : {&old_game, &new_game}) {
        for (const Unreadable& unreadable : game->files().unreadable) {
            say(unreadable.error);
        }
    }
    if (std::ranges::none_of(new_game.files().items, [&](const Item& item) {
            return old_game.item_named(item.name()) != nullptr;
        })) {
        throw FileError(new_game.files().root, "it has no file in common with " +
                                                   old_game.files().root +
                                                   ", so nothing was updated");
    }
}

/// First finishes the replacements that an interruption has cut off.
Listing list_finished_files(const std::string& folder, const std::vector<std::string>& left_out) {
    Listing files = list_files(folder, left_out);
    const auto finished = std::ranges::count_if(files.items, finish_replacing, &Item::path);
    return finished > 0 ? list_files(folder, left_out) : files;
}

std::string closing_line(std::span<const Outcome> outcomes) {
    const auto count = [&](Outcome kind) {
        return std::to_string(std::ranges::count(outcomes, kind));
    };
    return count(Outcome::Updated) + " updated, " + count(Outcome::Added) + " added, " +
           count(Outcome::Removed) + " removed, " + count(Outcome::NeedsALook) + " to look at, " +
           count(Outcome::Failed) + " failed";
}

} // namespace

bool update_export(const Arguments& arguments) {
    check_paths(arguments);
    const Game old_game(arguments.old_game, {arguments.input, arguments.output});
    const Game new_game(arguments.input, {arguments.old_game, arguments.output});
    check_games(old_game, new_game);
    Edits edits{list_finished_files(arguments.output, {arguments.old_game, arguments.input})};
    edits.place = place_of(edits.files, old_game);

    std::vector<Pair> pairs;
    std::vector<std::uint64_t> costs;
    std::size_t failures = old_game.files().unreadable.size() + new_game.files().unreadable.size();
    for (const Unreadable& unreadable : edits.files.unreadable) {
        say(unreadable.error);
        ++failures;
    }
    for (const Item& file : edits.files.items) {
        const auto add = [&] {
            const std::string name = edits.name_in_game(file.name());
            const Pair pair{find_template(file, name, old_game),
                            find_template(file, name, new_game)};
            if (pair.before.template_file != nullptr || pair.after.template_file != nullptr) {
                pairs.push_back(pair);
                costs.push_back(2 * memory_for(file));
            }
        };
        failures += succeeds(file.path(), add) ? 0U : 1U;
    }
    if (pairs.empty()) {
        warn(arguments.output,
             "none of its files belongs to the game, so it may not be the folder of your export");
    }
    const std::vector<Addition> additions = list_additions(edits, pairs, old_game, new_game);
    std::vector<PlannedPath> paths;
    for (const Addition& addition : additions) {
        paths.push_back({addition.item->path(), addition.output.path});
        costs.push_back(memory_for(*addition.item));
    }
    if (report_clashes(paths)) {
        return false;
    }

    Writer replacer(IfExists::Replace, Writer::Makes::Export);
    replacer.add_inputs(old_game.files());
    replacer.add_inputs(new_game.files());
    const Writer adder(IfExists::Skip, Writer::Makes::Export);
    Keeper keeper(arguments.output);
    std::vector<Outcome> outcomes(costs.size() + failures, Outcome::Failed);
    run_in_parallel(costs, arguments.jobs, [&](std::size_t index) {
        if (index < pairs.size()) {
            succeeds(pairs[index].before.file->path(), [&] {
                outcomes[index] = update_file(pairs[index], replacer, keeper, arguments.effort);
            });
        } else {
            const Addition& addition = additions[index - pairs.size()];
            succeeds(addition.item->path(),
                     [&] { outcomes[index] = add_file(addition, adder, arguments.effort); });
        }
    });
    say(closing_line(outcomes));
    return std::ranges::count(outcomes, Outcome::Failed) == 0;
}

} // namespace lazuli::command
