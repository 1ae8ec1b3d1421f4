#include "jobs/archive_outlet.hpp"

#include "jobs/assembly.hpp"
#include "messages/report.hpp"

namespace lazuli::command {
namespace {

bool is_there(const std::string& path) {
    std::error_code absent;
    return fs::is_regular_file(path, absent);
}

} // namespace

bool ArchiveOutlet::put(const Job& job, const Made& made) {
    if (made.is_unchanged || !job.original) {
        return true;
    }
    const std::lock_guard lock(mutex_);
    if (!scratch_) {
        scratch_.emplace(scratch_file_for(path()));
    }
    const File& scratch = *scratch_;
    const std::uint64_t offset = scratch.size();
    const auto next_piece = made.content.pieces();
    const std::uint64_t hash = pak::hash([&] {
        const Bytes piece = next_piece();
        scratch.write(piece);
        return piece;
    });
    scratch_offsets_.push_back(offset);
    changes_.push_back({job.original->entry(), scratch.size() - offset, hash});
    ++(made.is_picture ? tally_.changed_pictures : tally_.changed_others);
    return true;
}

void ArchiveOutlet::locate(const Job& job, Whereabouts& where) const {
    if (purpose_ == Purpose::OneEntry) {
        where.output = path();
    } else if (const fs::path input = where.input;
               job.original && fs::is_directory(fs::absolute(input).parent_path())) {
        // Under the entry's own name, a file goes in as it is.
        const fs::path ready_made =
            input.parent_path() / original_->file_name(job.original->entry());
        where.output = ready_made != input ? ready_made : "";
        where.output_is_an_edit = true;
    }
}

Tally ArchiveOutlet::finish(const Tally& of_job) {
    {
        const std::lock_guard lock(mutex_);
        tally_ += of_job;
        if (--unfinished_ > 0) {
            return {};
        }
    }
    bool is_up_to_date = false;
    if (is_spoiled_ || tally_.failed > 0) {
        say(path() + ": not written, since one of its edits failed" +
            (is_there(path()) ? "; the file there is an older one" : ""));
    } else if (!succeeds(path(), [&] { is_up_to_date = bring_up_to_date(); })) {
        ++tally_.failed;
    }
    scratch_.reset();
    if (!is_up_to_date) {
        return {.skipped = tally_.converted + tally_.skipped, .failed = tally_.failed};
    }
    tally_.changed_archives = changes_.empty() ? 0 : 1;
    return tally_;
}

bool ArchiveOutlet::bring_up_to_date() {
    const bool is_no_patch = purpose_ == Purpose::Patch && changes_.empty();
    const auto as_it_is = [](const std::string& path) { return Content(Item::at(path)); };
    if (is_no_patch &&
        (!is_there(path()) || identity_of(path()) == identity_of(original_->path()) ||
         as_it_is(path()) == as_it_is(original_->path()))) {
        return true;
    }
    if (!output_.is_admitted()) {
        output_.warn_that_it_lacks_edits();
        return false;
    }
    output_.write([this](const File& file) { write(file); });
    // Removing it would break a copy of the game, and would not undo a patch that is installed.
    if (is_no_patch) {
        say(path() + ": none of its edits is left, so it is the game's own again");
    }
    return true;
}

void ArchiveOutlet::write(const File& file) const {
    const File old = File::open_regular(original_->path());
    const auto [header, body] = pak::rewrite(original_->read_header(old), old.size(), changes_);
    std::vector<Stretch> stretches;
    stretches.reserve(body.size());
    for (const auto& [from, at, size] : body) {
        if (from == pak::Piece::From::Change && scratch_) {
            stretches.push_back({&*scratch_, {scratch_offsets_[at], size}});
        } else {
            stretches.push_back({from == pak::Piece::From::Archive ? &old : nullptr, {at, size}});
        }
    }
    assemble(file, header, stretches);
}

} // namespace lazuli::command
