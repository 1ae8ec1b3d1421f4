#include "exports/update.hpp"

#include "exports/additions.hpp"
#include "exports/lines.hpp"
#include "exports/merge.hpp"
#include "files/parallel.hpp"
#include "files/writer.hpp"
#include "game/ready.hpp"
#include "report/report.hpp"

#include <algorithm>
#include <atomic>

namespace lazuli::command {
namespace {

/// The line while the files follow the game. It has the new template, and knows the old files.
Listed line_in_between(const Original& original) {
    Listed line = original.line;
    std::set<std::string> outdated(line.outdated.begin(), line.outdated.end());
    outdated.insert(std::exchange(line.replaces, original.hash));
    for (const UsersFile& file : original.files) {
        if (file.drift == Drift::Outdated) {
            outdated.insert(hash_text_of(*file.edit.file));
        }
    }
    outdated.erase(original.hash);
    line.outdated.assign(outdated.begin(), outdated.end());
    return line;
}

class Updater {
public:
    Updater(const Game& game, const Listing& edits, Lists& list, const Survey& survey,
            const UpdateOptions& options)
        : game_(game), edits_(edits), list_(list), survey_(survey), options_(options),
          keeper_(list), additions_(list_additions(survey, game, edits.root)),
          failed_(survey.failures.messages().size()) {
        replacer_.add_inputs(game.files());
    }

    bool run() {
        std::ranges::for_each(survey_.failures.messages(), say);
        if (report_clashes(paths_of(additions_))) {
            return false;
        }
        list_new_templates();
        // The old files show which archives were extracted, so after an interruption they must
        // still be there. But where letter case is ignored, an old file may be in the way.
        add_files();
        replace_and_remove_files();
        for (const auto& archive : edits_.archives) {
            attempt(archive->path(), [&] { merge(*archive); });
        }
        add_files();
        attempt(edits_.root, [&] { finish_the_list(); });
        // These come last and in order, since they are the user's list of work to do.
        name_conflicts();
        say(std::to_string(updated_) + " updated, " + std::to_string(added_) + " added, " +
            std::to_string(removed_) + " removed, " +
            (options_.keeps_mine ? std::to_string(accepted_) + " accepted, " : "") +
            std::to_string(to_look_at_.size()) + " to look at, " + std::to_string(failed_) +
            " failed");
        return failed_ == 0;
    }

private:
    bool attempt(const std::string& path, const std::function<void()>& work) {
        const bool has_succeeded = succeeds(path, work);
        failed_ += has_succeeded ? 0U : 1U;
        return has_succeeded;
    }

    void add_files() {
        const Writer adder(IfExists::Skip, Writer::Makes::Export);
        const auto costs = costs_of(
            additions_, [](const Addition& one) { return memory_for(*one.original->item); });
        run_in_parallel(costs, options_.threads, [&](std::size_t index) {
            Addition& addition = additions_[index];
            const Item& item = *addition.original->item;
            addition.has_failed =
                addition.has_failed || !attempt(item.path(), [&] {
                    if (adder.may_write(addition.output)) {
                        const Edit form{nullptr,
                                        is_a_games_picture(item) ? Role::Png : Role::Ready};
                        adder.write(addition.output, export_like(form, item, options_.recipe));
                        ++added_;
                    }
                });
        });
    }

    /// Otherwise a file that has followed could not be told from an edit after an interruption.
    void list_new_templates() {
        for (const Original& original : survey_.originals) {
            if (original.has_changed() && !original.is_in_conflict) {
                lines_in_between_.emplace(&original, *list_.set(line_in_between(original)));
            }
        }
        list_.save(Lists::IfEmpty::Keep);
    }

    void follow(const Edit& edit) {
        const Item& file = *edit.file;
        if (!replacer_.may_write({file.path()})) {
            return;
        }
        if (edit.template_file == nullptr) {
            keeper_.remove(file, file.name());
            say(file.path() +
                ": removed, since the game no longer has it and you had not changed it");
            ++removed_;
        } else if (const Content content = export_like(edit, *edit.template_file, options_.recipe);
                   content != Content(file)) {
            keeper_.replace(file, file.name(), content.filler());
            ++updated_;
        }
    }

    void replace_and_remove_files() {
        std::vector<const Edit*> edits;
        const auto add = [&](const UsersFile& file) {
            if (file.drift == Drift::Outdated) {
                outdated_.insert(file.edit.file);
                if (!file.is_in_a_whole_archive()) {
                    edits.push_back(&file.edit);
                }
            }
        };
        for (const Original& original : survey_.originals) {
            for (const UsersFile& file : original.files) {
                // A line in conflict has room for only one new export.
                if (!original.is_in_conflict || file.edit.file->path() == original.png()) {
                    add(file);
                }
            }
        }
        for (const Orphan& orphan : survey_.orphans) {
            add(orphan.file);
        }
        std::mutex mutex;
        const auto costs =
            costs_of(edits, [](const Edit* one) { return 2 * memory_for(*one->file); });
        run_in_parallel(costs, options_.threads, [&](std::size_t index) {
            const Edit& edit = *edits[index];
            if (attempt(edit.file->path(), [&] { follow(edit); })) {
                const std::lock_guard lock(mutex);
                outdated_.erase(edit.file);
            }
        });
    }

    void merge(const Archive& ours) {
        const Merged merged = merge_archive(ours, edits_, game_, survey_, outdated_, keeper_);
        added_ += merged.added;
        updated_ += merged.updated.size();
        removed_ += merged.removed.size();
        for (const auto* entries : {&merged.updated, &merged.removed}) {
            for (const Item* entry : *entries) {
                outdated_.erase(entry);
            }
        }
        for (const Item* entry : merged.left_behind) {
            to_look_at_.emplace(entry->path(),
                                "the game has no such entry, so yours is now only in " +
                                    merged.old_archive);
        }
    }

    /// `png` is its export, or is empty.
    [[nodiscard]] Listed final_line(const Original& original, const std::string& png) const {
        const auto found = lines_in_between_.find(&original);
        const Listed& old = found != lines_in_between_.end() ? found->second : original.line;
        Listed line = line_without_export(*original.item, old.replaces);
        if (line.hash && (old.outdated.empty() || original.is_in_conflict)) {
            line.hash = old.hash.value_or("");
        }
        if (line.hash && !png.empty() && (line.hash->empty() || original.has_changed())) {
            if (std::string hash = hash_if_export(png, *original.item, original.hash);
                !hash.empty()) {
                line.hash = std::move(hash);
            }
        }
        // Another tool may write a whole archive again from the old game, so its old entries stay.
        if (original.is_in_conflict ||
            std::ranges::any_of(original.files, [&](const UsersFile& file) {
                return file.is_in_a_whole_archive() || outdated_.contains(file.edit.file);
            })) {
            line.outdated = old.outdated;
        }
        return line;
    }

    void finish_the_list() {
        std::map<const Original*, const Addition*> additions;
        for (const Addition& addition : additions_) {
            additions.emplace(addition.original, &addition);
        }
        std::set<const Listed*> in_use;
        for (const Original& original : survey_.originals) {
            const auto found = additions.find(&original);
            const Addition* addition = found != additions.end() ? found->second : nullptr;
            // A file that could not be added must still be new in the next run.
            const bool has_a_new_line =
                (addition == nullptr || !addition->has_failed) &&
                attempt(original.item->path(), [&] {
                    in_use.insert(list_.set(final_line(
                        original, addition != nullptr ? addition->output.path : original.png())));
                });
            in_use.insert(has_a_new_line ? nullptr : original.listed);
        }
        for (const auto& [file, listed] : survey_.orphans) {
            if (file.drift != Drift::Outdated || outdated_.contains(file.edit.file)) {
                in_use.insert(listed);
            }
        }
        list_.erase_if([&](const Listed& line) {
            return options_.only == nullptr && !in_use.contains(&line) &&
                   !survey_.failures.concern(line.file);
        });
        list_.save(Lists::IfEmpty::Keep);
    }

    void name_conflicts() {
        for (const Original& original : survey_.originals) {
            for (const auto& [edit, drift] : original.files) {
                if (drift <= Drift::Outdated) {
                    continue;
                }
                const std::string& path = edit.file->path();
                const std::string message = explain_conflict(drift, *edit.file, *original.item);
                if (options_.keeps_mine) {
                    ++accepted_;
                } else if (drift == Drift::AlreadyInGame) {
                    attempt(path, [&] { throw FileError(path, message); });
                } else {
                    to_look_at_.emplace(path, message);
                }
            }
        }
        for (const auto& [file, listed] : survey_.orphans) {
            const Item& item = *file.edit.file;
            const Archive* whole = item.archive();
            const bool is_all_gone =
                whole != nullptr && game_.archive_around(item.name()) == nullptr;
            if (file.drift != Drift::Outdated || is_all_gone) {
                to_look_at_.emplace(is_all_gone ? whole->path() : item.path(),
                                    "the game no longer has its template; your file is kept, but "
                                    "move it out of this folder, or the next patch will fail");
            }
        }
        for (const auto& [path, message] : to_look_at_) {
            warn(path, message);
        }
    }

    const Game& game_;
    const Listing& edits_;
    Lists& list_;
    const Survey& survey_;
    const UpdateOptions& options_;
    Writer replacer_{IfExists::ReplaceEvenLayers, Writer::Makes::Export};
    Keeper keeper_;
    std::vector<Addition> additions_;
    std::map<const Original*, Listed> lines_in_between_;
    std::set<const Item*> outdated_; ///< The files and entries that are still to follow the game.
    std::map<std::string, std::string> to_look_at_;
    std::atomic<std::size_t> updated_ = 0;
    std::atomic<std::size_t> added_ = 0;
    std::atomic<std::size_t> removed_ = 0;
    std::size_t accepted_ = 0;
    std::atomic<std::size_t> failed_;
};

} // namespace

bool update_export(const Game& game, const Listing& edits, Lists& list, const Survey& survey,
                   const UpdateOptions& options) {
    return Updater(game, edits, list, survey, options).run();
}

} // namespace lazuli::command
