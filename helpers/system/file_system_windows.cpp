#include "helpers/system/file_system.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/windows.hpp"

#include <memory>

namespace lazuli {
namespace {

bool means_absent(DWORD error) {
    return error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND ||
           error == ERROR_INVALID_NAME || error == ERROR_BAD_PATHNAME || error == ERROR_DIRECTORY ||
           error == ERROR_CANT_RESOLVE_FILENAME || error == ERROR_BAD_NETPATH ||
           error == ERROR_BAD_NET_NAME || error == ERROR_DELETE_PENDING;
}

/// Not every reparse point is a link: the files of a synchronised folder are such points too.
FileType type_in(DWORD attributes, DWORD reparse_tag) {
    if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
        IsReparseTagNameSurrogate(reparse_tag) != 0) {
        return FileType::Link;
    }
    return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileType::Folder : FileType::Regular;
}

std::uint64_t joined(DWORD high, DWORD low) {
    return std::uint64_t{high} << 32 | low;
}

/// Opens a file or a folder only to ask about it, which no other program can prevent.
std::optional<File> open_to_ask(const std::string& path, Links links) {
    const DWORD link_flag = links == Links::Follow ? 0 : FILE_FLAG_OPEN_REPARSE_POINT;
    std::optional<File> file =
        try_to_open(path, FILE_READ_ATTRIBUTES, FILE_FLAG_BACKUP_SEMANTICS | link_flag);
    if (!file && !means_absent(GetLastError())) {
        fail(path);
    }
    return file;
}

/// With every link followed. Empty for a pipe, or if the drive's driver does not tell.
std::string path_behind(HANDLE handle) {
    // The first form has the disk's own spelling, but needs the right to open each folder above.
    for (const DWORD form : {DWORD{FILE_NAME_NORMALIZED}, DWORD{FILE_NAME_OPENED}}) {
        std::wstring path(GetFinalPathNameByHandleW(handle, nullptr, 0, form), L'\0');
        const DWORD size =
            GetFinalPathNameByHandleW(handle, path.data(), static_cast<DWORD>(path.size()), form);
        if (size > 0 && size < path.size()) {
            return portable_path(path.substr(0, size));
        }
    }
    return "";
}

std::string path_of_stream(DWORD which) {
    const HANDLE handle = GetStdHandle(which);
    return GetFileType(handle) == FILE_TYPE_DISK ? path_behind(handle) : "";
}

std::string without_final_slash(const std::string& path) {
    return path.substr(0, path.find_last_not_of('/') + 1);
}

} // namespace

FileStatus status_of(const std::string& path, Links links) {
    // Opening a pipe to ask about it would use up its connection.
    if (path.starts_with("//./") && !path.starts_with("//./Volume")) {
        return {FileType::PipeOrDevice};
    }
    const std::optional<File> file = open_to_ask(path, links);
    if (!file) {
        return {};
    }
    if (GetFileType(handle_of(*file)) != FILE_TYPE_DISK) {
        return {FileType::PipeOrDevice};
    }
    BY_HANDLE_FILE_INFORMATION facts{};
    check(GetFileInformationByHandle(handle_of(*file), &facts), path);
    FILE_ATTRIBUTE_TAG_INFO tag{};
    if ((facts.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
        links == Links::DoNotFollow) {
        check(
            GetFileInformationByHandleEx(handle_of(*file), FileAttributeTagInfo, &tag, sizeof tag),
            path);
    }
    return {type_in(facts.dwFileAttributes, tag.ReparseTag),
            FileId(facts.dwVolumeSerialNumber, joined(facts.nFileIndexHigh, facts.nFileIndexLow)),
            version_of(*file, joined(facts.nFileSizeHigh, facts.nFileSizeLow)),
            facts.nNumberOfLinks};
}

FileType type_of(const std::string& path, Links links) {
    // Opening a file is slow here, and for an ordinary file or folder its attributes are enough.
    if (!path.starts_with("//./")) {
        const std::wstring native = native_path(path);
        const DWORD attributes = GetFileAttributesW(native.c_str());
        if (attributes == INVALID_FILE_ATTRIBUTES && GetLastError() == ERROR_FILE_NOT_FOUND) {
            return FileType::Absent;
        }
        if (attributes != INVALID_FILE_ATTRIBUTES &&
            (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0) {
            return type_in(attributes, 0);
        }
    }
    return status_of(path, links).type;
}

std::vector<FolderEntry> list_folder(const std::string& path) {
    WIN32_FIND_DATAW found{};
    const std::wstring pattern = native_path(join(path, "*"));
    const HANDLE first = FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &found,
                                          FindExSearchNameMatch, nullptr, 0);
    if (first == INVALID_HANDLE_VALUE) {
        check(GetLastError() == ERROR_FILE_NOT_FOUND, path); // The top of an empty drive.
        return {};
    }
    const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
    std::vector<FolderEntry> entries;
    do {
        if (const std::string name = to_utf8(found.cFileName); name != "." && name != "..") {
            entries.push_back({name, type_in(found.dwFileAttributes, found.dwReserved0)});
        }
    } while (FindNextFileW(first, &found) != FALSE);
    check(GetLastError() == ERROR_NO_MORE_FILES, path);
    return entries;
}

std::string real_path(const std::string& path) {
    const std::string absolute = without_final_slash(portable_path(native_path(path)));
    if (const std::optional<File> file =
            absolute.starts_with("//./") ? std::nullopt : open_to_ask(path, Links::Follow)) {
        const std::string real = path_behind(handle_of(*file));
        return real.empty() ? absolute : without_final_slash(real);
    }
    return is_top(absolute) ? absolute
                            : join(real_path(parent_of(absolute)), file_name_of(absolute));
}

bool is_top(std::string_view path) {
    return path.find_first_not_of('/', drive_length(path)) == std::string_view::npos;
}

std::string temporary_folder() {
    std::wstring path(MAX_PATH + 1, L'\0');
    path.resize(GetTempPathW(static_cast<DWORD>(path.size()), path.data()));
    return without_final_slash(portable_path(path));
}

std::string path_of_standard_input() {
    return path_of_stream(STD_INPUT_HANDLE);
}

std::string path_of_standard_output() {
    return path_of_stream(STD_OUTPUT_HANDLE);
}

bool make_one_folder(const std::string& path) {
    const std::wstring native = native_path(path);
    const bool is_made = CreateDirectoryW(native.c_str(), nullptr) != FALSE;
    check(is_made || GetLastError() == ERROR_ALREADY_EXISTS, path);
    return is_made;
}

void remove_file(const std::string& path) {
    const std::wstring native = native_path(path);
    const DWORD attributes = GetFileAttributesW(native.c_str());
    check(attributes != INVALID_FILE_ATTRIBUTES, path);
    const bool is_read_only = (attributes & FILE_ATTRIBUTE_READONLY) != 0;
    if (is_read_only) { // That does not protect a file from removal on Linux either.
        SetFileAttributesW(native.c_str(), FILE_ATTRIBUTE_NORMAL);
    }
    const auto remove =
        (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? RemoveDirectoryW : DeleteFileW;
    if (remove(native.c_str()) == FALSE) {
        const DWORD error = GetLastError();
        if (is_read_only) {
            SetFileAttributesW(native.c_str(), attributes);
        }
        fail(path, error);
    }
}

} // namespace lazuli
