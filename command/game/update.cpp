#include "game/update.hpp"

#include "files/names.hpp"
#include "files/output.hpp"
#include "files/parallel.hpp"
#include "files/writer.hpp"
#include "game/compare.hpp"
#include "helpers/keeping.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

#include <algorithm>
#include <mutex>

namespace lazuli::command {
namespace {

enum class Outcome { Nothing, Updated, Added, Removed, NeedsALook, Failed };

/// One of the user's files, with its template in each version of the game.
struct Pair {
    Edit before;
    Edit after;

    [[nodiscard]] const Item& source() const { return *before.file; }
};

/// A picture or an entry that is new in the game.
struct Addition {
    const Item* item;
    Output output;
    bool is_picture;

    [[nodiscard]] const Item& source() const { return *item; }
};

/// Replaces and removes files of a folder of edits, and keeps each old file in a new folder below
/// ".before-update". Any thread may use it.
class Keeper {
public:
    explicit Keeper(std::string edits) : edits_(std::move(edits)) {}

    void replace(const Item& file, const Content& content) {
        const auto fill = [&](const Sink& sink) { content.write_to(sink); };
        replace_and_keep(file.path(), fill, place_for(file));
    }

    void remove(const Item& file) { move_away(file.path(), place_for(file)); }

private:
    /// The first call makes the new folder, and tells the user its name.
    std::string place_for(const Item& file) {
        static_cast<void>(file.open()); // This throws if the file was saved since it was compared.
        const std::lock_guard lock(mutex_);
        for (unsigned number = 1; folder_.empty(); ++number) {
            const std::string folder = join(join(edits_, before_update), std::to_string(number));
            if (type_of(folder, Links::DoNotFollow) == FileType::Absent) {
                make_folder(folder);
                folder_ = folder;
                say("each file that is replaced or removed is kept in " + folder);
            }
        }
        make_folder(parent_of(join(folder_, file.name())));
        return join(folder_, file.name());
    }

    std::string edits_;
    std::mutex mutex_;
    std::string folder_;
};

/// What `lazuli export` or `lazuli extract` would make of `item`, in the form that `edit` has.
Content export_like(const Edit& edit, const Item& item, Recipe recipe) {
    if (edit.role == Role::Ready) {
        return Content(item);
    }
    recipe.target = edit.role == Role::Png
                        ? Target{}
                        : target_of_extension(edit.file->path()).value_or(Target{Target::Kind::Cz});
    return Content(convert(item.open(), recipe).bytes);
}

bool has_no_edit(const Edit& edit) {
    if (edit.template_file == nullptr || edit.role == Role::Foreign || edit.role == Role::Header) {
        return false;
    }
    if (edit.role == Role::OtherPicture) {
        // Equal pixels are not enough here: the file may hold layers, or another header.
        return Content(*edit.file) == export_like(edit, *edit.template_file, {});
    }
    return is_untouched(edit);
}

Outcome update_file(const Pair& pair, const Writer& writer, Keeper& keeper, const Recipe& recipe) {
    const Item* old_template = pair.before.template_file;
    const Item* new_template = pair.after.template_file;
    const Item& file = *pair.before.file;
    if (old_template != nullptr && new_template != nullptr &&
        Content(*old_template) == Content(*new_template)) {
        return Outcome::Nothing;
    }
    if (has_no_edit(pair.before) && writer.may_write({file.path()})) {
        if (new_template == nullptr) {
            keeper.remove(file);
            say(file.path() +
                ": removed, since the game no longer has it and you had not changed it");
            return Outcome::Removed;
        }
        const Content content = export_like(pair.after, *new_template, recipe);
        if (content == Content(file)) {
            return Outcome::Nothing;
        }
        keeper.replace(file, content);
        return Outcome::Updated;
    }
    // An earlier run may have updated it.
    return has_no_edit(pair.after) ? Outcome::Nothing : Outcome::NeedsALook;
}

void ask_for_a_look(const Pair& pair) {
    const Item* new_template = pair.after.template_file;
    warn(pair.source().path(),
         new_template != nullptr
             ? "both you and the update have changed it; your file is kept, and the "
               "game's new version is " +
                   new_template->path()
             : "the game no longer has its template; your file is kept, but move it out "
               "of this folder, or the next patch will fail");
}

Outcome add_file(const Addition& addition, const Writer& writer, const Recipe& recipe) {
    if (!writer.may_write(addition.output)) {
        return Outcome::Nothing;
    }
    const Edit form{nullptr, addition.is_picture ? Role::Png : Role::Ready, nullptr};
    writer.write(addition.output, export_like(form, *addition.item, recipe));
    return Outcome::Added;
}

/// A whole archive among the edits is the user's own work, like a file that Lazuli cannot read.
Edit find_in(const Game& game, const Item& file) {
    const Item* archive = game.archive_named(file.name());
    return archive != nullptr ? Edit{&file, Role::Foreign, archive} : find_template(file, game);
}

/// Also what has become a picture or is none any more, or has another letter case, since the
/// user's file for it then needs another name.
std::vector<const Item*> list_new_items(const VersionMatching& versions) {
    std::vector<const Item*> items = versions.added;
    for (const Match& match : versions.matches) {
        const Item& old = *match.template_file;
        const Item& item = *match.edits.front().file;
        if (old.kind().has_value() != item.kind().has_value() ||
            file_name_of(old.name()) != file_name_of(item.name())) {
            items.push_back(&item);
        }
    }
    return items;
}

/// An entry that is no picture is added only where the user has extracted its archive.
std::vector<Addition> list_additions(const Listing& edits, std::span<const Pair> pairs,
                                     const VersionMatching& versions, const Game& new_game) {
    std::set<const Item*> present;
    std::set<const Archive*> extracted;
    for (const auto& [before, after] : pairs) {
        const bool is_ready = after.role == Role::Ready;
        if (after.template_file != nullptr && after.role != Role::Foreign &&
            after.role != Role::Header && (!is_ready || !after.template_file->kind())) {
            present.insert(after.template_file);
        }
        if ((is_ready || before.role == Role::Ready) && !before.file->kind()) {
            extracted.insert(new_game.archive_around(before.file->name()));
        }
    }
    std::vector<Addition> additions;
    for (const Item* item : list_new_items(versions)) {
        const bool is_picture = item->kind().has_value();
        if (present.contains(item) ||
            (!is_picture && (item->archive() == nullptr || !extracted.contains(item->archive())))) {
            continue;
        }
        const Output output = output_for(*item, edits.root, is_picture ? ".png" : "");
        if (item->archive() == nullptr || !Archive::is_at(parent_of(output.path))) {
            additions.push_back({item, output, is_picture});
        }
    }
    return additions;
}

std::vector<PlannedPath> paths_of(std::span<const Addition> additions) {
    std::vector<PlannedPath> paths;
    paths.reserve(additions.size());
    for (const Addition& addition : additions) {
        paths.push_back({addition.item->path(), addition.output.path});
    }
    return paths;
}

/// Does the work for each thing whose outcome is still Nothing.
template <typename Thing>
void try_each(std::span<const Thing> things, std::span<Outcome> outcomes, unsigned threads,
              const std::function<Outcome(const Thing&)>& work) {
    const auto costs =
        costs_of(things, [](const Thing& thing) { return 2 * memory_for(thing.source()); });
    run_in_parallel(costs, threads, [&](std::size_t index) {
        if (outcomes[index] == Outcome::Nothing) {
            outcomes[index] = Outcome::Failed;
            succeeds(things[index].source().path(), [&] { outcomes[index] = work(things[index]); });
        }
    });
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

bool update_edits(const Game& old_game, const Game& new_game, Listing edits, const Recipe& recipe,
                  unsigned threads) {
    // An interruption may have cut off a replacement.
    if (std::ranges::count_if(edits.items, finish_replacing, &Item::path) > 0) {
        edits = list_files(edits.root, {old_game.files().root, new_game.files().root});
    }
    VersionMatching versions = match_versions(old_game, new_game);
    std::set<std::string>& failures = versions.failures;
    for (const Unreadable& unreadable : edits.unreadable) {
        failures.insert(unreadable.error);
    }
    std::vector<Pair> pairs;
    for (const Item& file : edits.items) {
        const auto add = [&] {
            const Pair pair{find_in(old_game, file), find_in(new_game, file)};
            if ((pair.before.template_file != nullptr || pair.after.template_file != nullptr) &&
                !versions.lost.contains(pair.before.template_file)) {
                file.check_that_it_can_be_read();
                pairs.push_back(pair);
            }
        };
        if (const auto failure = failure_of(file.path(), add)) {
            failures.insert(*failure);
        }
    }
    std::ranges::for_each(failures, say);
    if (pairs.empty() && failures.empty()) {
        warn(edits.root,
             "none of its files belongs to the game, so it may not be the folder of your export");
    }
    const std::vector<Addition> additions = list_additions(edits, pairs, versions, new_game);
    if (report_clashes(paths_of(additions))) {
        return false;
    }

    Writer replacer(IfExists::ReplaceEvenLayers, Writer::Makes::Export);
    replacer.add_inputs(old_game.files());
    replacer.add_inputs(new_game.files());
    const Writer adder(IfExists::Skip, Writer::Makes::Export);
    Keeper keeper(edits.root);
    std::vector<Outcome> added(additions.size());
    std::vector<Outcome> outcomes(pairs.size());
    const auto add_files = [&] {
        try_each<Addition>(additions, added, threads, [&](const Addition& addition) {
            return add_file(addition, adder, recipe);
        });
    };
    // The old files show which archives were extracted, so after an interruption they must still be
    // there. But where letter case is ignored, an old file may be in the way until it is removed.
    add_files();
    try_each<Pair>(pairs, outcomes, threads,
                   [&](const Pair& pair) { return update_file(pair, replacer, keeper, recipe); });
    add_files();
    // These come last and in order, since they are the user's list of work to do.
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        if (outcomes[index] == Outcome::NeedsALook) {
            ask_for_a_look(pairs[index]);
        }
    }

    outcomes.insert(outcomes.end(), added.begin(), added.end());
    outcomes.insert(outcomes.end(), failures.size(), Outcome::Failed);
    say(closing_line(outcomes));
    return std::ranges::count(outcomes, Outcome::Failed) == 0;
}

} // namespace lazuli::command
