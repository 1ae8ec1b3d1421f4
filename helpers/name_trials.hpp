// What a file system makes of a name. No call reports that, so the name is tried in a hidden
// folder, on the file system where `folder` is or will be.
#pragma once

#include <string>

namespace lazuli {

/// Whether a file may have this name. For example, exFAT refuses "what?", and ext4 allows it. Ask
/// only about names that Windows forbids.
bool allows_name(const std::string& folder, const std::string& name);

/// Whether two names that differ, such as "bg" and "BG", would be one file.
bool confuses_names(const std::string& folder, const std::string& a, const std::string& b);

} // namespace lazuli
