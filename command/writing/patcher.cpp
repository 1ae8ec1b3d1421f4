#include "writing/patcher.hpp"

#include "helpers/draft.hpp"
#include "threads/pool.hpp"

namespace lazuli::command {
namespace {

/// No edit is skipped without a word.
void warn_that_it_is_skipped(const Output& output) {
    warn(output.path, "it is skipped, so it may lack your latest edits; --force, in place of "
                      "--skip-existing, replaces it");
}

/// Removing a file would break a copy of the game, and would not undo a patch that is installed.
void say_that_it_is_the_games_own(const Output& output) {
    say(output.path + ": all of its edits were taken back, so its content is the game's own again");
}

class Patcher {
public:
    Patcher(Plan& plan, const CompareOptions& options, const Writer& writer, Findings& findings)
        : plan_(plan), options_(options), writer_(writer), findings_(findings) {}

    Tally run(unsigned threads) {
        std::vector<std::uint64_t> costs;
        costs.reserve(plan_.jobs.size());
        for (const Job& job : plan_.jobs) {
            costs.push_back(memory_for(*job.match));
        }
        run_in_parallel(costs, threads, [&](std::size_t index) { do_job(plan_.jobs[index]); });
        for (const auto& [name, archive] : plan_.archives) {
            finish(archive);
        }
        for (const EarlierFile& file : plan_.earlier_files) {
            tally_.failed += succeeds(file.output.path, [&] { take_back(file); }) ? 0U : 1U;
        }
        tally_.changed_archives += loosely_changed_.size();
        return tally_;
    }

private:
    void do_job(const Job& job) {
        const Match& match = *job.match;
        const Item& template_file = *match.template_file;
        Tally tally;
        bool is_unchanged = false;
        const auto work = [&] {
            const Comparison comparison = compare(match, options_);
            is_unchanged = !comparison.is_changed();
            if (job.archive == nullptr) {
                if (!(plan_.is_loose && is_unchanged) &&
                    !write_file(job.file, comparison.content)) {
                    return;
                }
            } else if (comparison.is_changed()) {
                const std::lock_guard lock(mutex_);
                job.archive->changes.push_back(scratch_.store(template_file, comparison.content,
                                                              comparison.picture.value_or(Size{}),
                                                              job.archive->output.path));
            }
            findings_.report(match, comparison);
            tally.converted = 1;
            if (comparison.is_changed() && (job.archive != nullptr || plan_.is_loose)) {
                ++(comparison.picture ? tally.changed_pictures : tally.changed_others);
            }
        };
        tally.failed = succeeds(match.edits.front().file->path(), work) ? 0 : 1;
        tally.skipped =
            match.edits.size() + match.working_files.size() - tally.converted - tally.failed;

        const std::lock_guard lock(mutex_);
        (job.archive != nullptr ? job.archive->tally : tally_) += tally;
        if (plan_.is_loose && !is_unchanged) {
            still_edited_.insert(&template_file);
            if (tally.converted > 0 && template_file.archive() != nullptr) {
                loosely_changed_.insert(template_file.archive());
            }
        }
    }

    void take_back(const EarlierFile& file) const {
        const Content own(*file.template_file);
        remove_abandoned_drafts(folder_of(file.output.path));
        if (!still_edited_.contains(file.template_file) &&
            Content(Item::at(file.output.path)) != own && write_file(file.output, own)) {
            say_that_it_is_the_games_own(file.output);
        }
    }

    /// Returns false if the file is skipped.
    bool write_file(const Output& output, const Content& content) const {
        if (writer_.may_write(output)) {
            writer_.write(output, content);
            return true;
        }
        if (Content(Item::at(output.path)) != content) {
            warn_that_it_is_skipped(output);
        }
        return false;
    }

    void finish(const PlannedArchive& planned) {
        const std::string& path = planned.output.path;
        remove_abandoned_drafts(folder_of(path));
        bool is_up_to_date = false;
        const auto work = [&] {
            if (planned.has_a_failure || planned.tally.failed > 0) {
                say(path + ": not written, since one of its edits failed" +
                    (type_of(path) == FileType::Regular ? "; the file there is an older one" : ""));
            } else {
                is_up_to_date = bring_up_to_date(planned);
            }
        };
        tally_.failed += succeeds(path, work) ? 0U : 1U;
        show_activity("");
        if (is_up_to_date) {
            tally_ += planned.tally;
            tally_.changed_archives += planned.changes.empty() ? 0U : 1U;
        } else {
            tally_ += {.skipped = planned.tally.converted + planned.tally.skipped,
                       .failed = planned.tally.failed};
        }
    }

    /// Returns false if the archive is skipped.
    bool bring_up_to_date(const PlannedArchive& planned) const {
        const std::string& path = planned.output.path;
        const std::string& games_own = planned.archive->path();
        const bool has_no_edit = !planned.is_asked_for && planned.changes.empty();
        if (has_no_edit && (type_of(path) != FileType::Regular || is_same_file(path, games_own) ||
                            Content(Item::at(path)) == Content(Item::at(games_own)))) {
            return true;
        }
        if (!writer_.may_write(planned.output)) {
            warn_that_it_is_skipped(planned.output);
            return false;
        }
        const auto fill = [&](const Sink& sink) {
            write_archive(*planned.archive, planned.changes, scratch_, sink);
        };
        writer_.write(planned.output, fill, true);
        if (has_no_edit) {
            say_that_it_is_the_games_own(planned.output);
        }
        return true;
    }

    Plan& plan_;
    const CompareOptions& options_;
    const Writer& writer_;
    Findings& findings_;

    std::mutex mutex_; ///< For all below, and for the plan's archives.
    ScratchFile scratch_;
    Tally tally_;
    // For loose files.
    std::set<const Item*> still_edited_; ///< Templates whose edit has changed them, or has failed.
    std::set<const Archive*> loosely_changed_;
};

} // namespace

Tally carry_out(Plan& plan, const CompareOptions& options, const Writer& writer, Findings& findings,
                unsigned threads) {
    return Patcher(plan, options, writer, findings).run(threads);
}

} // namespace lazuli::command
