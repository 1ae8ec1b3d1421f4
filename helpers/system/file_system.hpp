// Asking about paths, listing and making folders, and removing files. Each function throws a
// FileError if the system fails.
#pragma once

#include "helpers/system/file.hpp"

namespace lazuli {

enum class FileType { Absent, Regular, Folder, Link, PipeOrDevice };

/// The numbers of a device and of a file on it. On some drives, they do not prove that two paths
/// are one file, nor that they are two: see same_file.hpp.
using FileId = std::pair<std::uint64_t, std::uint64_t>;

struct FileStatus {
    FileType type = FileType::Absent;
    FileId id{};
    FileVersion version{};
    std::uint64_t hard_links = 0;
};

enum class Links { Follow, DoNotFollow };

/// A file that is not there is Absent, which is no failure.
FileStatus status_of(const std::string& path, Links links = Links::Follow);

FileType type_of(const std::string& path, Links links = Links::Follow);

struct FolderEntry {
    std::string name;
    FileType type; ///< A link is not followed.
};

std::vector<FolderEntry> list_folder(const std::string& path);

/// The absolute path, with every link followed. Its end need not exist.
std::string real_path(const std::string& path);
/// Whether no folder is above `path`, as for "/", and on Windows for "C:" and "//server/share".
bool is_top(std::string_view path);
std::string temporary_folder();
/// Paths that lead to the files behind the standard streams, if there are such files.
std::string path_of_standard_input();
std::string path_of_standard_output();

/// Returns false if something has that name already.
bool make_one_folder(const std::string& path);
/// Removes a file or an empty folder.
void remove_file(const std::string& path);

} // namespace lazuli
