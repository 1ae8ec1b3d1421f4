#pragma once

#include <string>
#include <vector>

namespace lazuli::gimp {

/// As in: "Sky", "Sun"
std::string listed(const std::vector<std::string>& names);

/// Shows the notes in one message, if there are any.
void tell(const std::string& path, const std::vector<std::string>& notes);

} // namespace lazuli::gimp
