// What the user is told about the comparisons. `patch` and `diff --edits` say the same.
#pragma once

#include "game/compare.hpp"

#include <mutex>

namespace lazuli::command {

AdvicePaths advice_paths_for(const Item& file);
void report_warnings(std::span<const Warning> warnings, const AdvicePaths& paths);

/// Names the unused files that need a word, and returns how many of them are failures.
std::size_t report_unused(const Matching& matching, const Template& templates);

/// Reports each comparison at once, and at the end what only all of them together show.
class Findings {
public:
    /// Any thread may call this.
    void report(const Match& match, const Comparison& comparison);
    void finish(const Edits& edits, const Template& templates);

private:
    std::mutex mutex_;
    std::map<const Item*, const Item*> edit_by_template_; ///< Of those that have changed.
    std::set<std::string> outdated_exports_;
};

} // namespace lazuli::command
