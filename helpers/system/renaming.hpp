// Giving a finished file its name.
#pragma once

#include <string>

namespace lazuli {

enum class Replacing { Never, IfPresent };

void rename_file(const std::string& from, const std::string& to, Replacing replacing);

/// Whether another file can be renamed over `path`, which exists.
bool can_rename_over(const std::string& path);

} // namespace lazuli
