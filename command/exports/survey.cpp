#include "exports/survey.hpp"

#include "exports/lines.hpp"
#include "files/hashes.hpp"
#include "files/names.hpp"
#include "files/parallel.hpp"
#include "game/ready.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

class Surveyor {
public:
    Surveyor(const Game& game, const Lists& list, Failures failures, const UpdateOptions& options)
        : game_(game), list_(list), options_(options), survey_{.failures = std::move(failures)} {}

    Survey run(const Listing& edits) && {
        for (const Listing* listing : {&game_.files(), &edits}) {
            for (const Unreadable& unreadable : listing->unreadable) {
                survey_.failures.add(unreadable.name, unreadable.error);
            }
        }
        find_originals();
        find_files(edits);
        find_lines();
        leave_out_what_has_failed();
        find_drift();
        leave_out_what_has_failed();
        return std::move(survey_);
    }

private:
    void find_originals() {
        std::vector<const Item*> items;
        for (const Item& item : game_.files().items) {
            const std::string name = item.name();
            if ((options_.only != nullptr && options_.only != &item) ||
                list_.place_of(name) == nullptr) {
                continue;
            }
            survey_.failures.attempt(item, [&] {
                if (const Listed* line = item.is_blank() ? list_.find(name) : nullptr;
                    line != nullptr && line->hash) {
                    throw FileError(item.path(),
                                    "it is empty or starts with zeros, so it is no picture");
                }
                if (gets_a_line(item)) {
                    items.push_back(&item);
                }
            });
        }
        for (std::size_t index = 0; auto& [hash, failure] : hash_all(items, options_.threads)) {
            const Item& item = *items[index++];
            if (failure) {
                survey_.failures.add(item.name(), *failure);
            } else {
                survey_.originals.push_back({&item, std::move(hash), list_.find(item.name())});
            }
        }
        for (const Listed* line : list_.all()) {
            if (const auto obstacle = game_.obstacle_at(line->file)) {
                survey_.failures.add(line->file, *obstacle);
            }
        }
    }

    void find_files(const Listing& edits) {
        std::map<const Item*, Original*> by_item;
        for (Original& original : survey_.originals) {
            by_item.emplace(original.item, &original);
        }
        for (const Item& file : edits.items) {
            if (is_any_list(file) || survey_.failures.concern(file.name())) {
                continue;
            }
            survey_.failures.attempt(file, [&] {
                Edit edit = find_template(file, game_);
                if (const auto found = by_item.find(edit.template_file); found != by_item.end()) {
                    file.check_that_it_can_be_read();
                    found->second->files.push_back({edit});
                } else if (edit.template_file == nullptr && options_.only == nullptr) {
                    const Listed* line = line_for_file(list_, file);
                    if (line != nullptr && !line->hash) {
                        edit.role = Role::Ready;
                    }
                    // TITLE.jpg may stand for the game's own TITLE.jpg, and not for TITLE.
                    if (line != nullptr &&
                        (edit.role != Role::Foreign || game_.item_named(file.name()) == nullptr)) {
                        survey_.orphans.push_back({{edit}, line});
                    }
                }
            });
        }
    }

    void find_lines() {
        std::set<std::string> games_hashes;
        for (const Original& original : survey_.originals) {
            games_hashes.insert(original.hash);
        }
        PatchedFiles patched(game_.files());
        for (Original& original : survey_.originals) {
            survey_.failures.attempt(*original.item, [&] {
                original.line =
                    original.listed != nullptr
                        ? *original.listed
                        : first_line(*original.item, original.hash, original.png(), games_hashes);
            });
            if (original.has_changed()) {
                patched.refuse_if_patched(*original.item);
            }
        }
    }

    void leave_out_what_has_failed() {
        const Failures& failures = survey_.failures;
        std::erase_if(survey_.originals,
                      [&](const Original& one) { return failures.concern(one.item->name()); });
        std::erase_if(survey_.orphans,
                      [&](const Orphan& one) { return failures.concern(one.listed->file); });
    }

    void find_drift() {
        struct Question {
            UsersFile* file;
            const Listed* line;
            std::string template_hash;
            std::optional<std::string> failure{};
        };
        std::vector<Question> questions;
        for (Original& original : survey_.originals) {
            for (UsersFile& file : original.files) {
                questions.push_back({&file, &original.line, original.hash});
            }
        }
        for (Orphan& orphan : survey_.orphans) {
            questions.push_back({&orphan.file, orphan.listed, ""});
        }
        const auto costs = costs_of(
            questions, [](const Question& one) { return 2 * memory_for(*one.file->edit.file); });
        run_in_parallel(costs, options_.threads, [&](std::size_t index) {
            Question& question = questions[index];
            const Edit& edit = question.file->edit;
            question.failure = failure_of(edit.file->path(), [&] {
                question.file->drift =
                    drift_of(edit, *question.line, question.template_hash, options_.recipe.effort);
            });
        });
        for (Original& original : survey_.originals) {
            original.is_in_conflict = original.drift() > Drift::Outdated && !options_.keeps_mine;
        }
        for (const Question& question : questions) {
            if (question.failure) {
                survey_.failures.add(question.line->file, *question.failure);
            }
        }
    }

    const Game& game_;
    const Lists& list_;
    const UpdateOptions& options_;
    Survey survey_;
};

} // namespace

bool Original::is_new() const {
    return listed == nullptr ||
           (is_utf8(item->name()) && file_name_of(listed->file) != file_name_of(item->name())) ||
           listed->hash.has_value() != is_a_games_picture(*item);
}

Drift Original::drift() const {
    return files.empty() ? Drift::None : std::ranges::max(files, {}, &UsersFile::drift).drift;
}

std::string Original::png() const {
    const auto found = std::ranges::find_if(files, [](const UsersFile& file) {
        return file.edit.role == Role::Png && !file.is_in_a_whole_archive();
    });
    return found != files.end() ? found->edit.file->path() : "";
}

Survey survey_export(const Game& game, const Listing& edits, const Lists& list, Failures failures,
                     const UpdateOptions& options) {
    return Surveyor(game, list, std::move(failures), options).run(edits);
}

} // namespace lazuli::command
