#include "helpers/system/file_system.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/linux.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <memory>

namespace lazuli {
namespace {

/// NTFS answers EINVAL for a name that it forbids.
bool means_absent(int error) {
    return error == ENOENT || error == ENOTDIR || error == ELOOP || error == EINVAL ||
           error == ENAMETOOLONG;
}

FileType type_in(mode_t mode) {
    return S_ISREG(mode)   ? FileType::Regular
           : S_ISDIR(mode) ? FileType::Folder
           : S_ISLNK(mode) ? FileType::Link
                           : FileType::PipeOrDevice;
}

std::string real_path_within(const std::string& path, int links_left) {
    const std::unique_ptr<char, void (*)(void*)> real(realpath(path.c_str(), nullptr), std::free);
    if (real) {
        return real.get();
    }
    if (!means_absent(errno) || folder_of(path) == path) {
        checked(-1, path);
    }
    std::string folder = real_path_within(folder_of(path), links_left);
    if (type_of(path, Links::DoNotFollow) != FileType::Link) {
        return join(folder, file_name_of(path));
    }
    if (links_left == 0) {
        throw FileError(path, std::strerror(ELOOP));
    }
    std::string target(PATH_MAX, '\0');
    target.resize(static_cast<std::size_t>(
        checked(readlink(path.c_str(), target.data(), target.size()), path)));
    return real_path_within(target.starts_with('/') ? target : join(folder, target),
                            links_left - 1);
}

} // namespace

FileStatus status_of(const std::string& path, Links links) {
    struct stat status {};
    if ((links == Links::Follow ? stat : lstat)(path.c_str(), &status) != 0) {
        checked(means_absent(errno) ? 0 : -1, path);
        return {};
    }
    return {type_in(status.st_mode), FileId(status.st_dev, status.st_ino), version_in(status),
            status.st_nlink};
}

FileType type_of(const std::string& path, Links links) {
    return status_of(path, links).type;
}

std::vector<FolderEntry> list_folder(const std::string& path) {
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
    checked(folder ? 0 : -1, path);
    std::vector<FolderEntry> entries;
    while (true) {
        errno = 0;
        const dirent* entry = readdir(folder.get());
        if (entry == nullptr) {
            checked(errno == 0 ? 0 : -1, path);
            return entries;
        }
        if (const std::string name = static_cast<const char*>(entry->d_name);
            name != "." && name != "..") {
            entries.push_back({name, entry->d_type == DT_UNKNOWN
                                         ? type_of(join(path, name), Links::DoNotFollow)
                                         : type_in(DTTOIF(mode_t{entry->d_type}))});
        }
    }
}

std::string real_path(const std::string& path) {
    constexpr int most_links = 40;
    return real_path_within(path, most_links);
}

bool is_top(std::string_view path) {
    return path.find_first_not_of('/') == std::string_view::npos;
}

std::string temporary_folder() {
    const char* folder = std::getenv("TMPDIR");
    return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

std::string path_of_standard_input() {
    return "/dev/stdin";
}

std::string path_of_standard_output() {
    return "/dev/stdout";
}

bool make_one_folder(const std::string& path) {
    const int result = mkdir(path.c_str(), 0777);
    return (result == 0 || errno != EEXIST) && checked(result, path) == 0;
}

void remove_file(const std::string& path) {
    checked(std::remove(path.c_str()), path);
}

} // namespace lazuli
