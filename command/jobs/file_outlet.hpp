#pragma once

#include "jobs/job.hpp"

namespace lazuli::command {

/// Whether `path` is a folder, or ends in a slash.
bool names_a_folder(const std::string& path);

/// A file that is to be written.
struct Output {
    /// One that the user has typed may be "-", a link, a pipe or a device, and its folder exists.
    enum class Path { Typed, Derived };

    std::string path;
    Path kind;
    const Guard& guard;

    /// `path`, or if that names a folder, `name` in it.
    static Output typed(const std::string& path, const std::string& name, const Guard& guard);

    /// As Guard::admits().
    [[nodiscard]] bool is_admitted() const;
    void write(const Filler& fill) const;
    void warn_that_it_lacks_edits() const;
};

/// Makes a file of one job's result.
class FileOutlet : public Outlet {
public:
    explicit FileOutlet(Output output) : output_(std::move(output)) {}

    [[nodiscard]] const std::string& path() const override { return output_.path; }
    [[nodiscard]] bool wants(const Job& job) const override;
    bool put(const Job& job, const Made& made) override;
    void locate(const Job& job, Whereabouts& where) const override;

private:
    Output output_;
};

} // namespace lazuli::command
