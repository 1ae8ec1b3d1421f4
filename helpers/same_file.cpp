#include "helpers/same_file.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/name_rules.hpp"

#include <algorithm>

namespace lazuli {
namespace {

/// Both paths exist, and they differ in letter case at most. They are two files if some folder on
/// the way lists both spellings.
bool are_one_name(std::string a, std::string b) {
    for (; a != b && !is_top(a); a = parent_of(a), b = parent_of(b)) {
        const auto is_one_of_them = [&](const FolderEntry& entry) {
            return entry.name == file_name_of(a) || entry.name == file_name_of(b);
        };
        if (file_name_of(a) != file_name_of(b) &&
            std::ranges::count_if(list_folder(folder_of(a)), is_one_of_them) == 2) {
            return false;
        }
    }
    return true;
}

/// For a file that is held open. An ID that is given to the file's folder too means nothing, and
/// neither does one that differs each time.
std::optional<FileId> true_id_of(const std::string& real) try {
    const FileId id = status_of(real).id;
    const bool is_true =
        !is_top(real) && status_of(real).id == id && status_of(parent_of(real)).id != id;
    return is_true ? std::optional(id) : std::nullopt;
} catch (const NotPermitted&) {
    return std::nullopt;
}

FileSet set_of(const std::string& path) {
    FileSet set;
    set.add(path);
    return set;
}

} // namespace

FileSet::Looks FileSet::looks_of(const FileStatus& status) {
    // The ID only keeps the lists short. Hard links are rare, and must be found even if it changes.
    const bool has_hard_links = status.type == FileType::Regular && status.hard_links > 1;
    return {has_hard_links ? FileId() : status.id, status.version};
}

void FileSet::add(const std::string& path) try {
    if (const FileStatus status = status_of(path); status.type != FileType::Absent) {
        const std::string real = real_path(path);
        by_capitals_.emplace(in_capitals(real), real);
        by_looks_.emplace(looks_of(status), real);
    }
} catch (const NotPermitted&) { // NOLINT(bugprone-empty-catch): it cannot be read either
}

FileSet::Answer FileSet::look_for(const std::string& path) const {
    const FileStatus status = status_of(path);
    if (status.type == FileType::Absent) {
        return Answer::No;
    }
    const std::string real = real_path(path);
    for (auto [at, end] = by_capitals_.equal_range(in_capitals(real)); at != end; ++at) {
        if (are_one_name(real, at->second)) {
            return Answer::Yes;
        }
    }
    const auto [first, end] = by_looks_.equal_range(looks_of(status));
    if (first == end) {
        return Answer::No;
    }
    const File so_that_it_keeps_its_id = File::hold(path);
    const std::optional<FileId> id = true_id_of(real);
    if (!id) {
        return Answer::InDoubt;
    }
    const auto has_that_id = [&](const auto& other) { return status_of(other.second).id == id; };
    return std::any_of(first, end, has_that_id) ? Answer::Yes : Answer::No;
}

bool is_same_file(const std::string& a, const std::string& b) {
    return set_of(a).contains(b);
}

bool may_be_same_file(const std::string& a, const std::string& b) {
    return set_of(a).may_contain(b);
}

bool lies_in(const std::string& path, const std::string& folder) {
    for (std::string part = real_path(path); !is_same_file(part, folder); part = parent_of(part)) {
        if (is_top(part)) {
            return false;
        }
    }
    return true;
}

} // namespace lazuli
