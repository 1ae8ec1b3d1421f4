// From the names that an archive stores to the names of files.
#pragma once

#include <lazuli/pak.hpp>

namespace lazuli::command {

/// The names of one entry as a file. Each is harmless, and differs from those of the other entries
/// in more than letter case and extension.
struct FileNames {
    std::string usual;
    /// For a file system that refuses the usual name. Empty if Windows allows the usual name.
    std::string substitute{};
    /// What release 0.3.0 called the entry, if that differs. It chose an encoding for each name.
    std::string former{};
};

/// Changes the names of `entries` to UTF-8, and an entry without a name gets its ID. Returns their
/// file names. `archive` is for a warning.
std::vector<FileNames> decode_names(std::vector<pak::Entry>& entries, const std::string& archive);

} // namespace lazuli::command
