#include "game/plan.hpp"

#include "files/names.hpp"
#include "files/new_archive.hpp"
#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

Tally tally_of(const Comparison& comparison) {
    const Match& match = *comparison.match;
    // A header file and its picture count as one.
    Tally tally{.skipped = std::max<std::size_t>(match.picture_count(), 1) - 1 +
                           match.working_files.size()};
    ++(comparison.failure ? tally.failed : tally.converted);
    if (comparison.is_changed()) {
        ++(comparison.picture ? tally.changed_pictures : tally.changed_others);
    }
    return tally;
}

class Planner {
public:
    Planner(const PatchInputs& inputs, const Destination& output, const PatchList* list)
        : inputs_(inputs), game_(inputs.game.get()), output_(output), list_(list),
          is_folder_(output.is_a_folder(inputs)) {}

    Plan run(const Matching& matching, std::span<const Comparison> comparisons) && {
        plan_.folder = is_folder_ ? output_.path : parent_of(output_.path);
        for (const Finding& unused : matching.unused) {
            ++(unused.is_failure ? plan_.tally.failed : plan_.tally.skipped);
            if (unused.is_failure) {
                add_failure(unused.name);
            }
        }
        for (const Comparison& comparison : comparisons) {
            add(comparison);
        }
        if (game_ != nullptr) {
            add_archives();
            add_earlier_files(matching);
        }
        return std::move(plan_);
    }

private:
    /// The new archive that `name` lies in. Null if its result is a file of its own.
    PlannedArchive* archive_around(const std::string& name) {
        const Archive* archive =
            game_ != nullptr && !output_.is_release ? game_->archive_around(name) : nullptr;
        if (archive != nullptr && !archives_.contains(archive->name())) {
            archives_.emplace(archive->name(),
                              PlannedArchive{is_folder_
                                                 ? Output{join(output_.path, archive->name())}
                                                 : Output::typed(output_.path, archive->path()),
                                             archive});
        }
        return archive != nullptr ? &archives_.at(archive->name()) : nullptr;
    }

    [[nodiscard]] Output file_for(const Match& match) const {
        const Item& own = *match.template_file;
        return output_.is_release ? output_for(own, output_.path)
               : is_folder_       ? Output{join(output_.path, match.name)}
                                  : Output::typed(output_.path, own.path());
    }

    /// `name` may also be that of a folder which cannot be read.
    void add_failure(const std::string& name) {
        failed_names_.insert({folded(name), folded(without_format_extension(name))});
        if (const Archive* archive = game_ != nullptr ? game_->archive_around(name) : nullptr) {
            failed_archives_.insert(archive);
            archive_around(name);
        }
    }

    [[nodiscard]] bool has_failed(const std::string& name) const {
        for (std::string part = folded(name); !part.empty(); part = parent_of(part)) {
            if (failed_names_.contains(part) ||
                failed_names_.contains(without_format_extension(part))) {
                return true;
            }
        }
        return failed_names_.contains("") || failed_archives_.contains(game_->archive_around(name));
    }

    void add(const Comparison& comparison) {
        const Match& match = *comparison.match;
        if (comparison.failure) {
            add_failure(match.name);
        }
        if (PlannedArchive* archive = archive_around(match.name)) {
            archive->tally += tally_of(comparison);
            if (comparison.is_changed()) {
                archive->changes.push_back(&comparison);
            }
        } else if (comparison.is_changed() || (game_ == nullptr && !comparison.failure)) {
            plan_.files.push_back({file_for(match), &comparison, tally_of(comparison)});
            outputs_.emplace(match.template_file->path(), plan_.files.back().output.path);
        } else {
            plan_.tally += tally_of(comparison);
        }
    }

    /// An archive that the user has named is written even without a change.
    void add_archives() {
        archive_around("");
        for (auto& [name, planned] : archives_) {
            const std::string& path = planned.output.path;
            if (has_failed(name)) {
                outputs_.emplace(planned.archive->path(), path);
                plan_.tally += planned.tally.unwritten();
                plan_.left_alone.push_back(
                    {path,
                     path + ": not written, since one of its edits failed" +
                         (type_of(path) == FileType::Regular ? "; the file there is an older one"
                                                             : "")});
            } else if (planned.changes.empty() && is_folder_) {
                plan_.tally += planned.tally;
            } else {
                outputs_.emplace(planned.archive->path(), path);
                plan_.archives.push_back(planned);
            }
        }
    }

    /// No earlier edit may stay in effect without being named.
    void add_earlier_files(const Matching& matching) {
        if (!is_folder_ || list_ == nullptr) {
            return;
        }
        // A single edit says nothing about the other files.
        if (inputs_.is_one_edit) {
            for (const Match& match : matching.matches) {
                if (const std::string path = file_for(match).path;
                    type_of(path) == FileType::Regular) {
                    add_earlier(path, match.name, *match.template_file);
                }
            }
            return;
        }
        const Listing& earlier = list_->files();
        for (const Item& file : earlier.items) {
            if (failure_of(file.path(), [&] { examine_earlier(file); })) {
                leave(file.path(), "since it cannot be checked");
            }
        }
        for (const Unreadable& folder : earlier.unreadable) {
            leave(folder.path, "since it cannot be checked");
        }
    }

    void examine_earlier(const Item& file) {
        const std::string name = file.name();
        const Item* archive = game_->archive_named(name);
        const Item* own = archive != nullptr ? archive : game_->item_named(name);
        const bool is_in_an_archive = game_->archive_around(name) != nullptr;
        if (is_any_list(file)) {
            return;
        }
        if (own != nullptr) {
            if (is_in_an_archive || has_failed(name) || own->kind()) {
                add_earlier(file.path(), name, *own);
            }
        } else if (output_.is_release && !has_failed(name) && list_->has_written(file.path())) {
            plan_.withdrawn.push_back(file.path());
        } else if (!is_backup(name) &&
                   (is_in_an_archive ||
                    ((parent_of(name).empty() || game_->has_folder(parent_of(name))) &&
                     (is_named_pak(file) || file.kind() == Input::Kind::Cz)))) {
            leave(file.path(), not_from_the_edits());
        }
    }

    /// A patch has no files for entries, and a release has no archives.
    [[nodiscard]] bool could_be_an_output(const std::string& name, const Item& own) const {
        return output_.is_release ? game_->archive_named(name) == nullptr
                                  : own.archive() == nullptr;
    }

    /// The file at `path` is taken back, unless there is a reason why it stays.
    void add_earlier(const std::string& path, const std::string& name, const Item& own) {
        const auto failure = failure_of(path, [&] {
            std::string why_it_stays;
            const auto output = outputs_.find(own.path());
            if (output != outputs_.end() &&
                (output->second == path || is_same_file(output->second, path))) {
                return;
            }
            if (has_failed(name)) {
                why_it_stays = "since an edit has failed, so it may hold an earlier edit";
            } else if (output != outputs_.end() && !output_.is_release) {
                why_it_stays = "but your latest edits are for " + output->second;
            } else if (!could_be_an_output(name, own) || !list_->has_written(path)) {
                why_it_stays = not_from_the_edits();
            }
            if (output_.is_release && why_it_stays.empty()) {
                plan_.withdrawn.push_back(path);
            } else if (Content(Item::at(path)) == Content(own)) {
                plan_.left_alone.push_back({path});
            } else if (why_it_stays.empty()) {
                plan_.taken_back.push_back({path, &own});
            } else {
                leave(path, why_it_stays);
            }
        });
        if (failure) {
            plan_.left_alone.push_back({path, *failure});
            ++plan_.tally.failed;
        }
    }

    void leave(const std::string& path, const std::string& reason) {
        plan_.left_alone.push_back({path, warning_about(path, "it is left as it is, " + reason)});
    }

    [[nodiscard]] std::string not_from_the_edits() const {
        return "but it was not made from " + inputs_.edits.root;
    }

    const PatchInputs& inputs_;
    const Game* game_;
    const Destination& output_;
    const PatchList* list_;
    bool is_folder_;
    Plan plan_;
    std::map<std::string, PlannedArchive> archives_; ///< All that have an edit, by their names.
    std::set<std::string> failed_names_;             ///< Folded.
    std::set<const Archive*> failed_archives_;
    /// The output for each of the game's files, entries and archives that has one, by its path.
    std::map<std::string, std::string> outputs_;
};

} // namespace

Filler PlannedArchive::filler() const {
    return [this](const Sink& sink) {
        std::vector<NewEntry> entries;
        entries.reserve(changes.size());
        for (const Comparison* result : changes) {
            entries.push_back({result->as_change(), result->content});
        }
        fill_archive(*archive, entries, sink);
    };
}

Plan plan_patch(const PatchInputs& inputs, const Matching& matching,
                std::span<const Comparison> comparisons, const Destination& output,
                const PatchList* list) {
    return Planner(inputs, output, list).run(matching, comparisons);
}

} // namespace lazuli::command
