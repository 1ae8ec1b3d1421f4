// What the user is told about the comparisons. `convert` and `diff` say the same.
#pragma once

#include "comparing/compare.hpp"

#include <mutex>

namespace lazuli::command {

/// `output` is what a command for this picture alone should write, or empty.
AdvicePaths advice_paths_for(const Item& file, const Recipe& recipe, const std::string& output);
void report_warnings(std::span<const Warning> warnings, const AdvicePaths& paths);

/// Names the unused files that need a word, and returns how many of them are failures.
std::size_t report_unused(const Matching& matching, const Template& templates);

/// Reports each comparison at once, and at the end what only all of them together show.
class Findings {
public:
    /// `output` is the file that this match alone is written to. It is empty if the result joins
    /// other entries, or is not written at all. Any thread may call this.
    void report(const Match& match, const Comparison& comparison, const Recipe& recipe,
                const std::string& output);
    void finish(const Edits& edits, const Template& templates);

private:
    std::mutex mutex_;
    std::map<const Item*, const Item*> edit_by_template_; ///< Of those that have changed.
    std::set<std::string> outdated_exports_;
};

} // namespace lazuli::command
