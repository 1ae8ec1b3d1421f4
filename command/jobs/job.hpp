// A run is a list of jobs. Each makes one file or one entry, and hands it to an outlet.
#pragma once

#include "folders/guard.hpp"
#include "folders/item.hpp"
#include "pictures/conversion.hpp"

namespace lazuli::command {

struct ConvertArguments {
    std::string input;
    std::string output;
    std::optional<std::string> original; ///< --template: a file, a folder or an archive.
    std::optional<Target> to;
    std::optional<std::string> show;
    Effort effort = Effort::Fast;
    unsigned jobs = 1;
    IfThere if_there = IfThere::Fail;
};

/// The first three count files and entries that were read.
struct Tally {
    std::size_t converted = 0;
    std::size_t skipped = 0;
    std::size_t failed = 0;
    std::size_t changed_pictures = 0;
    std::size_t changed_others = 0;
    std::size_t changed_archives = 0;

    Tally& operator+=(const Tally& more) {
        converted += more.converted;
        skipped += more.skipped;
        failed += more.failed;
        changed_pictures += more.changed_pictures;
        changed_others += more.changed_others;
        changed_archives += more.changed_archives;
        return *this;
    }
};

struct Source {
    Item item;
    bool goes_as_it_is = false;
    bool is_the_only_input = false;
};

class Outlet;

struct Job {
    /// Several files may stand for one original, of which one at most may be an edit. A job with
    /// none only has its outlet look at what an earlier run left.
    std::vector<Source> sources{};
    std::vector<Item> passed_over{}; ///< Their namesakes, such as working files.
    std::optional<Item> original{};
    std::shared_ptr<Outlet> outlet{};
};

struct Made {
    const Source* source = nullptr;
    Content content{};
    bool is_unchanged = false;
    bool is_picture = true;
    std::vector<Warning> warnings{};
};

/// Where the results of jobs go. Any thread may call it.
class Outlet {
public:
    virtual ~Outlet() = default;

    [[nodiscard]] virtual const std::string& path() const = 0;

    /// Whether `job` is worth doing. Throws if its result could not be put.
    [[nodiscard]] virtual bool wants(const Job& job) const = 0;
    /// Returns whether it was taken, or else skipped.
    virtual bool put(const Job& job, const Made& made) = 0;
    /// Fills in how the user would make this one result again.
    virtual void locate(const Job& job, Whereabouts& where) const = 0;

    /// Each job is announced, and in the end reports how it went. What finish() returns counts,
    /// since an outlet may know only after its last job.
    virtual void announce() {}
    virtual Tally finish(const Tally& of_job) { return of_job; }
};

} // namespace lazuli::command
