#pragma once

#include "jobs/file_outlet.hpp"

#include <mutex>

namespace lazuli::command {

/// Gathers the edits of one archive, and after the last of them writes it, if all went well.
///
/// They wait in a scratch file, since together they may be as large as the archive.
class ArchiveOutlet : public Outlet {
public:
    enum class Purpose {
        Patch,    ///< It is written if something has changed.
        Copy,     ///< It is written in any case.
        OneEntry, ///< The same, for a single picture.
    };

    ArchiveOutlet(std::shared_ptr<const Archive> original, Output output, Purpose purpose)
        : original_(std::move(original)), output_(std::move(output)), purpose_(purpose) {}

    [[nodiscard]] const std::string& path() const override { return output_.path; }
    [[nodiscard]] bool wants(const Job& /*job*/) const override { return true; }
    bool put(const Job& job, const Made& made) override;
    void locate(const Job& job, Whereabouts& where) const override;
    void announce() override { ++unfinished_; }
    Tally finish(const Tally& of_job) override;

    /// For an edit that failed before it could become a job.
    void spoil() { is_spoiled_ = true; }

private:
    /// Returns whether the file is now what the edits make of it.
    bool bring_up_to_date();
    void write(const File& file) const;

    std::shared_ptr<const Archive> original_;
    Output output_;
    Purpose purpose_;

    std::mutex mutex_;
    std::size_t unfinished_ = 0;
    bool is_spoiled_ = false;
    Tally tally_;
    std::optional<File> scratch_;
    std::vector<pak::Change> changes_;
    std::vector<std::uint64_t> scratch_offsets_;
};

} // namespace lazuli::command
