#include "helpers/system/names.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/posix.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <clocale>
#include <cwctype>
#include <filesystem>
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
    constexpr std::uint64_t nanoseconds = 1'000'000'000;
    return {type_in(status.st_mode), FileId(status.st_dev, status.st_ino),
            static_cast<std::uint64_t>(status.st_size),
            static_cast<std::uint64_t>(status.st_mtim.tv_sec) * nanoseconds +
                static_cast<std::uint64_t>(status.st_mtim.tv_nsec),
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

std::string absolute_path(const std::string& path) {
    std::error_code error;
    const std::filesystem::path absolute = std::filesystem::absolute(path + "/", error);
    if (error) {
        throw FileError(path, error.message());
    }
    return parent_of(absolute.lexically_normal().native());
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

void rename_file(const std::string& from, const std::string& to, Replacing replacing) {
    if (replacing == Replacing::Never) {
        const int result =
            renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE);
        if (result == 0 || errno != EINVAL) {
            checked(result, to);
            return;
        }
        // This file system cannot look and rename in one step.
        if (type_of(to, Links::DoNotFollow) != FileType::Absent) {
            throw FileError(to, std::strerror(EEXIST));
        }
    }
    checked(rename(from.c_str(), to.c_str()), to);
}

bool has_windows_names() {
    return false;
}

std::wstring in_capitals(const std::string& path) {
    std::wstring letters;
    for (const char byte : path) {
        const int value = static_cast<unsigned char>(byte);
        if ((value & 0xC0) == 0x80 && !letters.empty()) {
            letters.back() = (letters.back() & 0x7FFF) << 6 | (value & 0x3F);
        } else {
            letters +=
                static_cast<wchar_t>(value < 0xC0 ? value : value & (value < 0xE0 ? 0x1F : 0x0F));
        }
    }
    // Not the user's locale, in which the capital of "i" may not be "I".
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    for (wchar_t& letter : letters) {
        const auto code = std::char_traits<wchar_t>::to_int_type(letter);
        letter =
            static_cast<wchar_t>(unicode != nullptr ? towupper_l(code, unicode) : towupper(code));
    }
    return letters;
}

} // namespace lazuli
