#pragma once

#include "jobs/job.hpp"

namespace lazuli::command {

/// Does jobs, on any number of threads.
class Maker {
public:
    /// Throws a UsageError if the arguments contradict `target`.
    Maker(const ConvertArguments& arguments, Target target);

    [[nodiscard]] Target target() const { return recipe_.target; }

    /// Reads it now, for every job that has it as its original.
    void use_for_all(const Item& original);

    /// About how much memory `job` needs.
    [[nodiscard]] std::uint64_t memory_for(const Job& job) const;
    /// Says what there is to say, and throws nothing.
    [[nodiscard]] Tally carry_out(const Job& job) const;

private:
    [[nodiscard]] Made make(const Source& source, const Job& job) const;
    [[nodiscard]] Made choose(Made first, Made second) const;
    void report(const Job& job, const Made& made) const;

    Recipe recipe_;
    Buffer common_original_;
};

} // namespace lazuli::command
