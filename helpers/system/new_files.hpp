// The system calls that a Draft is made of. `name` is what messages call the new file.
#pragma once

#include "helpers/system/file.hpp"

namespace lazuli {

/// A file without a name in `folder`. Nothing if the file system has no such files.
std::optional<File> create_unnamed(const std::string& folder, const std::string& name);
/// Gives such a file a name. Returns false if something has that name already.
bool link_unnamed(const File& file, const std::string& path);

/// A new file, which is marked as being in use while it is open. Nothing if `path` exists.
std::optional<File> create_named(const std::string& path, const std::string& name);
/// Whether a process, on any computer, has marked the file in that way.
bool is_in_use(const std::string& path);

/// Keeps other processes from locking `folder` until the result is closed, or this process ends.
/// Nothing if another process has the lock. It writes nothing, so it works on a full drive too.
std::optional<File> lock_folder(const std::string& folder);

bool is_running(std::uint32_t process);
std::uint32_t own_process_id();

/// Gives `file` the permissions, the ACL and the extended attributes of the file `old`. Returns
/// whether it could give it the same owner too.
bool copy_attributes(const std::string& old, const File& file);

} // namespace lazuli
