#include "helpers/system/windows.hpp"

#include <algorithm>
#include <array>
#include <memory>

namespace lazuli {
namespace {

/// The common errors are in English, like the rest of each message, and as on Linux.
constexpr std::array<std::pair<DWORD, const char*>, 12> explanations{{
    {ERROR_FILE_NOT_FOUND, "No such file or directory"},
    {ERROR_PATH_NOT_FOUND, "No such file or directory"},
    {ERROR_DISK_FULL, "No space left on device"},
    {ERROR_HANDLE_DISK_FULL, "No space left on device"},
    {ERROR_FILE_TOO_LARGE, "File too large"},
    {ERROR_FILE_EXISTS, "File exists"},
    {ERROR_ALREADY_EXISTS, "File exists"},
    {ERROR_NO_DATA, "Broken pipe"},
    {ERROR_BROKEN_PIPE, "Broken pipe"},
    {ERROR_INVALID_NAME, "Windows does not allow this name"},
    {ERROR_SHARING_VIOLATION, "another program has it open; if that is the game, close it first"},
    {ERROR_USER_MAPPED_FILE, "another program has it open; if that is the game, close it first"},
}};

std::wstring full_path(const std::wstring& path) {
    std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
    const DWORD size =
        GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr);
    full.resize(size < full.size() ? size : 0);
    return full;
}

/// A drive that Linux has written may hold a name that Windows forbids, such as "what?". That file
/// can be opened only by its short name, such as "WHAT~1". Empty if it has none.
std::wstring with_short_name(const std::wstring& native) {
    const std::wstring folder = native.substr(0, native.rfind(L'\\') + 1);
    std::wstring result;
    WIN32_FIND_DATAW found{};
    if (const HANDLE first = FindFirstFileW((folder + L'*').c_str(), &found);
        first != INVALID_HANDLE_VALUE) {
        const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
        do {
            if (folder + found.cFileName == native && found.cAlternateFileName[0] != 0) {
                result = folder + found.cAlternateFileName;
            }
        } while (result.empty() && FindNextFileW(first, &found) != FALSE);
    }
    return result;
}

} // namespace

std::wstring to_utf16(std::string_view text) {
    std::wstring wide(text.size(), L'\0');
    const int size = static_cast<int>(text.size());
    wide.resize(static_cast<std::size_t>(
        MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
    return wide;
}

std::string to_utf8(std::wstring_view text) {
    std::string narrow(3 * text.size(), '\0');
    narrow.resize(static_cast<std::size_t>(
        WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                            static_cast<int>(narrow.size()), nullptr, nullptr)));
    return narrow;
}

std::size_t drive_length(std::string_view path) {
    if (path.starts_with("//")) {
        const std::size_t share = path.find('/', 2);
        return std::min(share == path.npos ? share : path.find('/', share + 1), path.size());
    }
    return path.size() >= 2 && path[1] == ':' ? 2 : 0;
}

std::wstring native_path(const std::string& path) {
    if (path.empty() || path.starts_with("//./")) { // A device or a named pipe.
        std::wstring device = to_utf16(path);
        std::ranges::replace(device, L'/', L'\\');
        return device;
    }
    // GetFullPathNameW() is not given the names themselves. It would turn "dot." into "dot", and
    // "CON.png" into the console, although a drive that Linux has written may hold such files.
    std::string whole = path;
    if (drive_length(path) == 0) {
        whole = portable_path(full_path(path.starts_with('/') ? L"\\" : L".")) + "/" + path;
    }
    const std::size_t drive = drive_length(whole);
    std::string result = whole.substr(0, drive);
    for (std::size_t at = drive; at < whole.size();) {
        const std::size_t end = std::min(whole.find('/', at), whole.size());
        if (const std::string name = whole.substr(at, end - at); name == "..") {
            result.resize(result.size() > drive ? result.rfind('/') : drive);
        } else if (!name.empty() && name != ".") {
            result.append("/").append(name);
        }
        at = end + 1;
    }
    result += result.size() == drive ? "/" : "";
    std::wstring native = result.starts_with("//") ? L"//?/UNC" : L"//?/";
    native += to_utf16(std::string_view(result).substr(result.starts_with("//") ? 1 : 0));
    std::ranges::replace(native, L'/', L'\\');
    return native;
}

std::string portable_path(std::wstring path) {
    std::ranges::replace(path, L'\\', L'/');
    if (path.starts_with(L"//?/UNC/")) {
        path.erase(1, 6);
    } else if (path.starts_with(L"//?/") && path.find(L':') == 5) {
        path.erase(0, 4);
    } else if (path.starts_with(L"//?/")) {
        path[2] = L'.'; // A volume without a drive letter.
    }
    return to_utf8(path);
}

void fail(const std::string& name, DWORD error) {
    if (error == ERROR_ACCESS_DENIED) {
        throw NotPermitted(name, "Permission denied");
    }
    if (const auto known =
            std::ranges::find(explanations, error, &std::pair<DWORD, const char*>::first);
        known != explanations.end()) {
        throw FileError(name, known->second);
    }
    std::wstring text(500, L'\0');
    text.resize(FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                               error, 0, text.data(), static_cast<DWORD>(text.size()), nullptr));
    text.erase(text.find_last_not_of(L" .\r\n") + 1);
    throw FileError(name, to_utf8(text) + " (Windows error " + std::to_string(error) + ")");
}

std::optional<File> try_to_open(const std::string& path, DWORD access, DWORD flags,
                                DWORD disposition, DWORD sharing) {
    DWORD error = ERROR_PATH_NOT_FOUND;
    const auto open = [&](const std::wstring& native) {
        if (native.empty()) {
            return INVALID_HANDLE_VALUE;
        }
        const HANDLE handle =
            CreateFileW(native.c_str(), access, sharing, nullptr, disposition, flags, nullptr);
        error = GetLastError();
        return handle;
    };
    HANDLE handle = open(native_path(path));
    if (handle == INVALID_HANDLE_VALUE && error == ERROR_INVALID_NAME) {
        handle = open(with_short_name(native_path(path)));
    }
    if (handle == INVALID_HANDLE_VALUE) {
        SetLastError(error); // Freeing the path may have changed it.
        return std::nullopt;
    }
    return File(reinterpret_cast<File::Handle>(handle), path);
}

FileVersion version_of(const File& file, std::uint64_t size) {
    FILE_BASIC_INFO times{};
    check(GetFileInformationByHandleEx(handle_of(file), FileBasicInfo, &times, sizeof times),
          file.name());
    // FAT and exFAT have no ChangeTime.
    const LONGLONG touched = std::max(times.ChangeTime.QuadPart, times.CreationTime.QuadPart);
    return {size, static_cast<std::uint64_t>(times.LastWriteTime.QuadPart),
            static_cast<std::uint64_t>(touched)};
}

} // namespace lazuli
