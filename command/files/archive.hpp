// A PAK archive's table, and the names that its entries have as files.
#pragma once

#include "helpers/system/file.hpp"

#include <lazuli/error.hpp>
#include <lazuli/pak.hpp>

#include <set>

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

struct BadArchive : FileError {
    BadArchive(const std::string& path, const Error& error)
        : FileError(path, error.what()), cause(error) {}

    Error cause;
};

/// The table of a PAK archive. The file does not stay open, since a game may have more archives
/// than a process can have open files.
class Archive {
public:
    /// Whether `path` is a regular file that starts like an archive.
    static bool is_at(const std::string& path);

    /// `name` is the archive's path within the game. The bytes are read from `file`, which is
    /// either `path` or its backup.
    Archive(std::string path, std::string name, std::string file);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::string& file() const { return file_; }
    /// Their names are in UTF-8. An entry without a name has its ID as its name.
    [[nodiscard]] const std::vector<pak::Entry>& entries() const { return entries_; }
    [[nodiscard]] const FileNames& file_names(std::size_t entry) const {
        return file_names_[entry];
    }

    /// An archive that overrides another, as PARTS2.PAK does, lists entries that it does not hold.
    [[nodiscard]] const std::set<std::string>& absent_entries() const { return absent_entries_; }

    /// Reading the result throws if the file has changed since the table was read.
    [[nodiscard]] File open() const;
    /// The layout of a copy that has these changes. `file` is a result of open().
    [[nodiscard]] pak::Rewrite rewrite(const File& file,
                                       std::span<const pak::Change> changes) const;

private:
    std::string path_;
    std::string name_;
    std::string file_;
    std::optional<FileVersion> version_;
    std::size_t header_hash_ = 0;
    std::vector<pak::Entry> entries_;
    std::vector<FileNames> file_names_;
    std::set<std::string> absent_entries_; ///< Their usual file names.
};

} // namespace lazuli::command
