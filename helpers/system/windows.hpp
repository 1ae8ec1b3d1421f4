// What the Windows files of the system layer share.
#pragma once

#include "helpers/system/file.hpp"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

namespace lazuli {

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// The length of "C:" or of "//server/share" at the start of `path`, or 0.
std::size_t drive_length(std::string_view path);

/// The absolute form that starts with \\?\. It may be longer than 260 characters, and Windows reads
/// no meaning into its names.
std::wstring native_path(const std::string& path);
/// The reverse: "C:/a" or "//server/share/a".
std::string portable_path(std::wstring path);

/// Throws a FileError that explains `error`.
[[noreturn]] void fail(const std::string& name, DWORD error = GetLastError());

/// `succeeded` is a bool, or the BOOL that a call has returned.
void check(auto succeeded, const std::string& name) {
    if (!succeeded) {
        fail(name);
    }
}

/// Others may go on using the file, as on Linux.
constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Nothing if it fails, and then GetLastError() says why.
std::optional<File> try_to_open(const std::string& path, DWORD access, DWORD flags = 0,
                                DWORD disposition = OPEN_EXISTING, DWORD sharing = share_all);

/// Adds the times of an open file or folder to its size.
FileVersion version_of(const File& file, std::uint64_t size);

inline HANDLE handle_of(const File& file) {
    return reinterpret_cast<HANDLE>(file.handle()); // NOLINT(performance-no-int-to-ptr)
}

} // namespace lazuli
