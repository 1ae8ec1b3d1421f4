// Which names a file system refuses, and which it may take for one name.
#pragma once

#include <string>

namespace lazuli {

/// Whether Windows' rules for names hold on every drive, so that there is no need to try a name.
bool has_windows_names();

/// `path` as a file system compares it when it ignores letter case. Each letter of any script
/// becomes one capital, so "é" and "É" give the same result, but "ß" and "SS" do not.
std::wstring in_capitals(const std::string& path);

} // namespace lazuli
