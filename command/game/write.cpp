#include "game/write.hpp"

#include "files/parallel.hpp"
#include "helpers/draft.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

class Patcher {
public:
    Patcher(Plan& plan, const CompareOptions& options, const Writer& writer, Findings& findings)
        : plan_(plan), options_(options), writer_(writer), findings_(findings) {}

    Tally run(unsigned threads) {
        const auto costs =
            costs_of(plan_.tasks, [](const Task& task) { return memory_for(*task.match); });
        run_in_parallel(costs, threads, [&](std::size_t index) { do_task(plan_.tasks[index]); });
        for (const auto& [name, archive] : plan_.archives) {
            finish(archive);
        }
        for (const EarlierFile& file : plan_.earlier_files) {
            tally_.failed += succeeds(file.path, [&] { take_back(file); }) ? 0U : 1U;
        }
        tally_.changed_archives += loosely_changed_.size();
        return tally_;
    }

private:
    void do_task(const Task& task) {
        const Match& match = *task.match;
        const Item& own = *match.template_file;
        Tally tally;
        bool has_a_file = false;
        const auto work = [&] {
            const Comparison comparison = compare(match, options_);
            has_a_file = task.archive == nullptr &&
                         (comparison.is_changed() || plan_.writes_unchanged_files);
            if (has_a_file) {
                write_file(task.file, comparison.content);
            }
            findings_.report(match, comparison);
            if (comparison.is_changed()) {
                const std::lock_guard lock(mutex_);
                if (task.archive != nullptr) {
                    task.archive->changes.push_back(
                        scratch_.store(change_of(own, comparison.content, comparison.picture),
                                       comparison.content, task.file.path));
                } else if (own.archive() != nullptr) {
                    loosely_changed_.insert(own.archive());
                }
                ++(comparison.picture ? tally.changed_pictures : tally.changed_others);
            }
            tally.converted = 1;
        };
        tally.failed = succeeds(match.edits.front().file->path(), work) ? 0 : 1;
        // A header file and its picture count as one.
        tally.skipped = std::max<std::size_t>(match.picture_count(), 1) +
                        match.working_files.size() - tally.converted - tally.failed;

        const std::lock_guard lock(mutex_);
        (task.archive != nullptr ? task.archive->tally : tally_) += tally;
        if (has_a_file) {
            results_.emplace(own.path(), task.file.path);
        } else if (tally.failed > 0) {
            failed_.insert(own.path());
        }
    }

    /// Removing the file would break a copy of the game, and would not undo an installed patch.
    void take_back(const EarlierFile& file) const {
        remove_abandoned_drafts(folder_of(file.path));
        std::string why_it_stays = file.why_it_stays;
        if (file.own != nullptr) {
            if (const auto result = results_.find(file.own->path()); result != results_.end()) {
                if (result->second == file.path || is_same_file(result->second, file.path)) {
                    return;
                }
                why_it_stays = "but your latest edits are for " + result->second;
            } else if (failed_.contains(file.own->path())) {
                why_it_stays = after_a_failure;
            }
            if (Content(Item::at(file.path)) == Content(*file.own)) {
                return;
            }
        }
        if (file.own == nullptr || !why_it_stays.empty()) {
            warn(file.path, "it is left as it is, " + why_it_stays);
        } else {
            write_file({file.path}, Content(*file.own));
            say(file.path +
                ": all of its edits were taken back, so its content is the game's own again");
        }
    }

    void write_file(const Output& output, const Content& content) const {
        if (writer_.may_write(output)) {
            writer_.write(output, content);
        }
    }

    void finish(const PlannedArchive& planned) {
        const std::string& path = planned.output.path;
        const bool has_failed = planned.has_a_failure || planned.tally.failed > 0;
        if (!has_failed && !planned.is_asked_for && planned.changes.empty()) {
            tally_ += planned.tally;
            return;
        }
        results_.emplace(planned.archive->path(), path);
        remove_abandoned_drafts(folder_of(path));
        bool is_written = false;
        const auto fill = [&](const Sink& sink) {
            write_archive(*planned.archive, planned.changes, scratch_, sink);
        };
        const auto work = [&] {
            if (has_failed) {
                say(path + ": not written, since one of its edits failed" +
                    (type_of(path) == FileType::Regular ? "; the file there is an older one" : ""));
            } else if (writer_.may_write(planned.output)) {
                writer_.write(planned.output, fill, true);
                is_written = true;
            }
        };
        tally_.failed += succeeds(path, work) ? 0U : 1U;
        show_activity("");
        if (is_written) {
            tally_ += planned.tally;
            tally_.changed_archives += planned.changes.empty() ? 0U : 1U;
        } else {
            tally_ += {.skipped = planned.tally.converted + planned.tally.skipped,
                       .failed = planned.tally.failed};
        }
    }

    Plan& plan_;
    const CompareOptions& options_;
    const Writer& writer_;
    Findings& findings_;

    std::mutex mutex_; ///< For all below, and for the plan's archives.
    ScratchFile scratch_;
    Tally tally_;
    // By the paths of the game's files, entries and archives.
    std::map<std::string, std::string> results_; ///< The outputs that this run has dealt with.
    std::set<std::string> failed_;
    std::set<const Archive*> loosely_changed_;
};

} // namespace

Tally carry_out(Plan& plan, const CompareOptions& options, const Writer& writer, Findings& findings,
                unsigned threads) {
    return Patcher(plan, options, writer, findings).run(threads);
}

} // namespace lazuli::command
