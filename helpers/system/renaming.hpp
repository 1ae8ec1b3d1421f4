// Giving a finished file its name, although other programs may be using the old or the new file.
#pragma once

#include <string>

namespace lazuli {

enum class Replacing { Never, IfPresent };

/// `from` is a file that we have made. `to` is replaced even if it is read-only, or if it is open
/// in a program that allows that.
void rename_file(const std::string& from, const std::string& to, Replacing replacing);

/// `from` is another program's file, which that program may keep open for hours. So this does not
/// wait, and its error names `from`. `to` must not exist.
void rename_foreign_file(const std::string& from, const std::string& to);

/// Whether another file can be renamed over `path`, which exists.
bool can_rename_over(const std::string& path);

/// On Windows, a virus scanner may hold a file that we have made, so that it can be neither renamed
/// nor removed. This waits for up to a minute, or until Ctrl-C. `name` is for messages.
void wait_until_released(const std::string& path, const std::string& name);

/// `say` gets a message for the user when such a wait becomes long. Any thread may call it.
void report_waits_to(void (*say)(const std::string&));

} // namespace lazuli
