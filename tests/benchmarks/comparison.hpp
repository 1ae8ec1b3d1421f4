// Benchmarks come in groups, whose figures are ratios within one run.
#pragma once

#include <functional>
#include <string>

namespace lazuli::test {

using Work = std::function<void()>;

/// Registers `work` as "group/name". A group's first entry is its baseline.
void compare(const std::string& group, const std::string& name, const Work& work);

/// Runs all that is registered, and prints each median beside its baseline's.
void run_comparisons(int argc, char** argv);

} // namespace lazuli::test
