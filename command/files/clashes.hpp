#pragma once

#include <span>
#include <string>

namespace lazuli::command {

struct PlannedPath {
    std::string input;
    std::string output;
};

/// Whether two outputs would be one file, or one would be in the place of the other's folder. If
/// so, this names the inputs, and says that nothing is written.
bool report_clashes(std::span<const PlannedPath> paths);

} // namespace lazuli::command
