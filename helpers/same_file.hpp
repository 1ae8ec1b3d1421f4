// Whether two paths lead to one file.
//
// The file's number answers that on most file systems. But exfat-fuse gives "Game" and "game"
// different numbers although they are one name, so the paths are compared too.
#pragma once

#include "helpers/system/file_system.hpp"

#include <map>

namespace lazuli {

/// Files and folders that can be recognised under any of their names.
class FileSet {
public:
    /// Returns the number that find() gives for it, counting from 0. Nothing if there is no file.
    std::optional<std::size_t> add(const std::string& path);
    /// If the file was added twice, the later number.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& path) const;

private:
    std::vector<std::string> real_paths_;
    std::map<FileId, std::size_t> by_id_;
    std::multimap<std::wstring, std::size_t> by_capitals_;
};

/// False if either does not exist.
bool is_same_file(const std::string& a, const std::string& b);

} // namespace lazuli
