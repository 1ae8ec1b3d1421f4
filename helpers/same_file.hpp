// Whether two paths lead to one file.
//
// A file's ID answers that on a sound local disk, and not on other drives:
// - exfat-fuse gives "Game" and "game" different IDs, although they are one name.
// - A virtual machine's shared folder gives an ID to another file once the first is closed.
// - Some network drives give all files the same ID.
//
// So the paths are compared first. If they differ, they may still be one file, through a hard link,
// a second mount, or a link that only the server sees. The size and the times must then be equal,
// and so must the IDs while both are open. On a drive without true IDs, the answer stays in doubt.
//
// Before you skip a file, ask whether it is the same. Before you replace a file, ask whether it may
// be the same.
#pragma once

#include "helpers/system/file_system.hpp"

#include <map>

namespace lazuli {

/// Files and folders that can be recognised under any of their names.
class FileSet {
public:
    /// Ignores a file that does not exist, or that the user may not open.
    void add(const std::string& path);

    [[nodiscard]] bool contains(const std::string& path) const {
        return look_for(path) == Answer::Yes;
    }
    [[nodiscard]] bool may_contain(const std::string& path) const {
        return look_for(path) != Answer::No;
    }

private:
    enum class Answer { No, InDoubt, Yes };
    using Looks = std::pair<FileId, FileVersion>;

    static Looks looks_of(const FileStatus& status);
    [[nodiscard]] Answer look_for(const std::string& path) const;

    // The values are real paths.
    std::multimap<std::wstring, std::string> by_capitals_;
    std::multimap<Looks, std::string> by_looks_;
};

// Both are false if either file does not exist.
bool is_same_file(const std::string& a, const std::string& b);
bool may_be_same_file(const std::string& a, const std::string& b);

/// Whether `path`, which need not exist, is `folder` or lies anywhere below it.
bool lies_in(const std::string& path, const std::string& folder);

} // namespace lazuli
