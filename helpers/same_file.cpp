#include "helpers/same_file.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/name_rules.hpp"

#include <algorithm>

namespace lazuli {
namespace {

/// Both paths exist, and they differ in letter case at most. They are two files if some folder on
/// the way lists both spellings.
bool are_one_name(std::string a, std::string b) {
    for (; a != b; a = parent_of(a), b = parent_of(b)) {
        const auto is_one_of_them = [&](const FolderEntry& entry) {
            return entry.name == file_name_of(a) || entry.name == file_name_of(b);
        };
        if (std::ranges::count_if(list_folder(folder_of(a)), is_one_of_them) == 2) {
            return false;
        }
    }
    return true;
}

} // namespace

std::optional<std::size_t> FileSet::add(const std::string& path) {
    const FileStatus status = status_of(path);
    if (status.type == FileType::Absent) {
        return std::nullopt;
    }
    const std::size_t number = real_paths_.size();
    by_capitals_.emplace(in_capitals(real_paths_.emplace_back(real_path(path))), number);
    if (status.id) {
        by_id_[*status.id] = number;
    }
    return number;
}

std::optional<std::size_t> FileSet::find(const std::string& path) const {
    const FileStatus status = status_of(path);
    if (status.type == FileType::Absent) {
        return std::nullopt;
    }
    if (const auto same = status.id ? by_id_.find(*status.id) : by_id_.end();
        same != by_id_.end()) {
        return same->second;
    }
    const std::string real = real_path(path);
    std::optional<std::size_t> found;
    for (auto [at, end] = by_capitals_.equal_range(in_capitals(real)); at != end; ++at) {
        if (are_one_name(real, real_paths_[at->second])) {
            found = at->second;
        }
    }
    return found;
}

bool is_same_file(const std::string& a, const std::string& b) {
    FileSet set;
    return set.add(a) && set.find(b);
}

} // namespace lazuli
