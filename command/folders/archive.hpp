#pragma once

#include "helpers/bytes.hpp"
#include "helpers/files.hpp"

#include <lazuli/pak.hpp>

namespace lazuli::command {

/// A PAK archive's table. No file stays open, since a game may have more than a process can hold.
class Archive {
public:
    /// Whether `path` is a regular file that starts like an archive.
    static bool is_at(const std::string& path);

    explicit Archive(std::string path);

    [[nodiscard]] const std::string& path() const { return path_; }
    /// Their names are in UTF-8, or else their IDs.
    [[nodiscard]] const std::vector<pak::Entry>& entries() const { return entries_; }
    /// The entry's name in a folder: harmless, and distinct in any spelling, as a PNG too.
    [[nodiscard]] const std::string& file_name(std::size_t entry) const {
        return file_names_[entry];
    }

    /// Throws if the file is no longer the one whose table this is.
    [[nodiscard]] Buffer read_header(const File& file) const;

private:
    std::string path_;
    std::uint64_t size_ = 0;
    std::size_t header_hash_ = 0;
    std::vector<pak::Entry> entries_;
    std::vector<std::string> file_names_;
};

} // namespace lazuli::command
