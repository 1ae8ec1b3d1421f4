// Replacing or removing a file of the user's, and keeping the old one.
//
// The old file is renamed, not copied. So the kept file is what the user had at that very moment,
// even if an editor has saved it just before.
#pragma once

#include "helpers/whole_files.hpp"

namespace lazuli {

/// Moves `path` to `kept`, which must not exist, and may be on another drive.
void move_away(const std::string& path, const std::string& kept);

/// The new file waits beside `path` while the old one is moved away.
void replace_and_keep(const std::string& path, const Filler& fill, const std::string& kept);

/// If `path` is such a waiting file, which an interruption has left, this puts it in its place, or
/// removes it if that place is taken. Returns whether it was one.
bool finish_replacing(const std::string& path);

} // namespace lazuli
