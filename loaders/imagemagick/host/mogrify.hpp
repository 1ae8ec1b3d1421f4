// mogrify does not let a writer see the file that it replaces. These find that file.
#pragma once

#include "host/magick.hpp"

namespace lazuli::magick {

/// Up to version 7.1.1, mogrify renames the file to a backup, asks for a new file, and then removes
/// the backup.
struct Backup {
    std::string path{}; ///< Empty if there is none.
    /// If not, it may also be some editor's backup of a file that no longer exists.
    bool is_certain = false;
};

/// For the file that `frame` is about to be written to.
Backup backup_of(const Frame* frame);

/// Later versions ask for a temporary file, and then rename it over the old file. Returns the old
/// file, or an empty string if `name` is no such temporary file.
std::string file_behind(const std::string& name);

} // namespace lazuli::magick
