#include "install/installation.hpp"

#include "files/parallel.hpp"
#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"
#include "helpers/system/new_files.hpp"
#include "helpers/system/renaming.hpp"
#include "helpers/system/signals.hpp"
#include "install/leftovers.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Two backups for one file could not both be given back.
[[noreturn]] void refuse_other_backup(const std::string& game, const std::string& other) {
    throw FileError(game,
                    "a translation is installed in " + other + ": name that folder in its place");
}

File lock_and_mend(const std::string& game) {
    if (const FileType type = type_of(game); type != FileType::Folder) {
        throw FileError(game, type == FileType::Absent
                                  ? "No such file or directory"
                                  : "it is a file: name the folder of the game");
    }
    for (const FolderAbove& folder : backups_above(game)) {
        refuse_other_backup(game, folder.path);
    }
    std::optional<File> lock = lock_folder(game);
    if (!lock) {
        throw FileError(game, "Lazuli is changing this game already: wait until it has finished");
    }
    mend_game(game);
    return std::move(*lock);
}

} // namespace

Installation::Installation(const std::string& game) : lock_(lock_and_mend(game)), backup_(game) {
    const Listing listing = list_files(game);
    for (const std::string& folder : listing.with_backups) {
        if (!folder.empty()) {
            refuse_other_backup(game, join(game, folder));
        }
    }
    for (const Item& file : listing.items) {
        if (backup_.list().find(file.name()) != nullptr) {
            backup_.has_the_original(file.name()); // This throws if its backup is missing.
        }
    }
}

std::string Installation::in_game(const std::string& name) const {
    return join(backup_.game(), name);
}

std::string Installation::in_backup(const std::string& name) const {
    return join(backup_.folder(), name);
}

void Installation::check_the_place_of(const std::string& name) {
    if (type_of(in_game(name), Links::DoNotFollow) != FileType::Regular ||
        !lies_in(in_game(name), backup_.game())) {
        throw FileError(in_game(name), "it is a link, or lies outside the game's folder through "
                                       "one: use lazuli patch, and copy its result");
    }
    if (!lies_in(in_backup(name), backup_.folder()) ||
        (backup_.list().find(name) == nullptr &&
         type_of(in_backup(name), Links::DoNotFollow) != FileType::Absent)) {
        throw FileError(in_backup(name), "it is in the way, but the list of the backup does not "
                                         "name it: " +
                                             std::string(backup_list.remedy));
    }
}

std::string Installation::hash_of_original(const std::string& name, bool is_in_backup) const {
    const Item file = Item::in(is_in_backup ? backup_.folder() : backup_.game(), name);
    std::string hash = hash_text_of(file);
    if (is_in_backup && hash != backup_.list().find(name)->replaces) {
        throw FileError(file.path(), "it is damaged or was changed: let the shop's program verify "
                                     "the game's files, and run the command again");
    }
    return hash;
}

std::vector<Listed> Installation::prepare(std::span<const NewFile> files, unsigned threads) {
    std::vector<Listed> lines;
    for (const NewFile& file : files) {
        make_folder(backup_.folder());
        check_the_place_of(file.name);
        Listed& line = lines.emplace_back(Listed{file.name});
        if (backup_.has_the_original(file.name)) {
            const Listed& old = *backup_.list().find(file.name);
            line.outdated = old.outdated;
            line.outdated.push_back(old.hash.value_or(""));
        }
        make_folder(parent_of(in_backup(file.name)));
    }
    // Writing a file and hashing its original run side by side. More would only slow a disk down.
    std::vector<std::optional<std::string>> failures(2 * files.size());
    run_in_parallel(
        std::vector<std::uint64_t>(failures.size()), std::min(threads, 2U), [&](std::size_t task) {
            const std::size_t index = task / 2;
            const NewFile& file = files[index];
            Listed& line = lines[index];
            failures[task] = failure_of(in_game(file.name), [&] {
                if (task % 2 == 1) {
                    line.replaces = hash_of_original(file.name, !line.outdated.empty());
                    return;
                }
                Hash hash{};
                write_whole(waiting_path(backup_, "new-", index), with_hash(file.fill, hash),
                            {.flush = true, .like = in_game(file.name)});
                line.hash = hash_text(hash);
            });
        });
    show_activity("");
    for (const std::optional<std::string>& failure : failures) {
        if (failure) {
            throw std::runtime_error(*failure);
        }
    }
    return lines;
}

std::vector<std::string> Installation::sort_out_the_backup(std::span<const NewFile> files) {
    FileSet replaced;
    for (const NewFile& file : files) {
        replaced.add(in_game(file.name));
    }
    std::vector<std::string> restored;
    for (const std::string& name : backup_.names()) {
        if (!backup_.has_the_original(name)) {
            remove_file(in_backup(name));
            say(in_game(name) + ": it is no longer the installed file, so it counts as the game's "
                                "own, and its older backup is removed");
        } else if (!replaced.contains(in_game(name))) {
            check_the_place_of(name);
            static_cast<void>(hash_of_original(name, true));
            restored.push_back(name);
        }
    }
    return restored;
}

void Installation::change_places(std::span<const NewFile> files,
                                 std::span<const std::string> restored) {
    std::vector<std::pair<std::string, std::string>> moves;
    const auto add = [&](const std::string& name, const std::string& successor) {
        backup_.check_unchanged(name);
        moves.emplace_back(in_game(name), backup_.has_the_original(name)
                                              ? waiting_path(backup_, "old-", moves.size())
                                              : in_backup(name));
        moves.emplace_back(successor, in_game(name));
    };
    for (std::size_t index = 0; index < files.size(); ++index) {
        wait_until_released(waiting_path(backup_, "new-", index), in_game(files[index].name));
        add(files[index].name, waiting_path(backup_, "new-", index));
    }
    for (const std::string& name : restored) {
        add(name, in_backup(name));
    }
    const Uninterrupted until_the_game_is_whole;
    std::size_t done = 0;
    try {
        for (; done < moves.size(); ++done) {
            rename_foreign_file(moves[done].first, moves[done].second);
        }
    } catch (const FileError&) {
        const auto failure = failure_of(backup_.game(), [&] {
            for (; done > 0; --done) {
                rename_foreign_file(moves[done - 1].second, moves[done - 1].first);
            }
        });
        if (failure) {
            say(*failure + "; only a part of the game has changed, so run the command again");
        }
        throw;
    }
}

std::vector<std::string> Installation::change_to(std::span<const NewFile> files, unsigned threads) {
    const auto tidy = [&](bool is_finished) {
        mend_game(backup_.game());
        tidy_backup(backup_.game(), is_finished);
    };
    std::vector<std::string> restored;
    try {
        std::vector<Listed> lines = prepare(files, threads);
        restored = sort_out_the_backup(files);
        for (Listed& line : lines) {
            backup_.list().set(std::move(line));
        }
        backup_.list().save(Lists::IfEmpty::Remove);
        change_places(files, restored);
    } catch (const std::exception&) {
        succeeds(backup_.folder(), [&] { tidy(false); });
        throw;
    }
    tidy(true);
    std::ranges::transform(restored, restored.begin(),
                           [&](const std::string& name) { return in_game(name); });
    return restored;
}

} // namespace lazuli::command
