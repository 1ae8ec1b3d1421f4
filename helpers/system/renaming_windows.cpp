#include "helpers/system/renaming.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/windows.hpp"

#include <chrono>
#include <cstring>

namespace lazuli {

namespace {

void (*say_to_the_user)(const std::string&) = nullptr;

std::optional<File> open_to_rename(const std::string& path) {
    return try_to_open(path, DELETE, FILE_FLAG_OPEN_REPARSE_POINT | FILE_FLAG_BACKUP_SEMANTICS);
}

bool is_held(const std::string& path) {
    return !open_to_rename(path) && GetLastError() == ERROR_SHARING_VIOLATION;
}

/// Windows says "access denied" also for a file that is only open, or read-only.
bool may_be_in_use(DWORD error) {
    return error == ERROR_SHARING_VIOLATION || error == ERROR_ACCESS_DENIED;
}

/// Returns the error, or ERROR_SUCCESS.
DWORD move_file(const std::string& from, const std::string& to, DWORD flags = 0) {
    const std::wstring native_from = native_path(from);
    const std::wstring native_to = native_path(to);
    return MoveFileExW(native_from.c_str(), native_to.c_str(), flags) != FALSE ? ERROR_SUCCESS
                                                                               : GetLastError();
}

/// Only NTFS can do this, since Windows 10.
bool replace_as_linux_does(const std::string& from, const std::string& to) {
    // MinGW's headers do not have all of these.
    constexpr int file_rename_info_ex = 22;
    constexpr DWORD replace_if_exists = 0x01;
    constexpr DWORD posix_semantics = 0x02;
    constexpr DWORD ignore_readonly_attribute = 0x40;

    const std::wstring name = native_path(to);
    FILE_RENAME_INFO start{};
    start.Flags = replace_if_exists | posix_semantics | ignore_readonly_attribute;
    start.FileNameLength = static_cast<DWORD>(name.size() * sizeof(wchar_t));
    Buffer request(sizeof start + start.FileNameLength);
    std::memcpy(request.data(), &start, sizeof start);
    std::memcpy(&request[offsetof(FILE_RENAME_INFO, FileName)], name.data(), start.FileNameLength);

    const std::optional<File> file = open_to_rename(from);
    return file &&
           SetFileInformationByHandle(handle_of(*file),
                                      static_cast<FILE_INFO_BY_HANDLE_CLASS>(file_rename_info_ex),
                                      request.data(), static_cast<DWORD>(request.size())) != FALSE;
}

/// On other drives, a file that cannot be replaced can still be moved out of the way. It gets a
/// visible name, since no later run may remove it if this one is killed between the two steps.
DWORD replace_in_two_steps(const std::string& from, const std::string& to) {
    const std::string aside = to + file_name_of(from) + ".old";
    if (const DWORD error = move_file(to, aside)) {
        return error;
    }
    if (const DWORD error = move_file(from, to)) {
        if (move_file(aside, to) != ERROR_SUCCESS) {
            throw FileError(to, "it could not be replaced, and the old file is now " + aside);
        }
        return error;
    }
    try {
        // A file is listed until its last reader closes it, so it takes the hidden name.
        remove_file(move_file(aside, from) == ERROR_SUCCESS ? from : aside);
    } catch (const FileError&) { // NOLINT(bugprone-empty-catch): the new file is in its place
    }
    return ERROR_SUCCESS;
}

DWORD replace(const std::string& from, const std::string& to) {
    const std::wstring native = native_path(to);
    const DWORD old = GetFileAttributesW(native.c_str());
    const bool is_a_file = old != INVALID_FILE_ATTRIBUTES && (old & FILE_ATTRIBUTE_DIRECTORY) == 0;
    DWORD error = move_file(from, to, MOVEFILE_REPLACE_EXISTING);
    if (is_a_file && may_be_in_use(error) && !is_held(from)) {
        error = replace_as_linux_does(from, to) ? ERROR_SUCCESS : replace_in_two_steps(from, to);
    }
    // The new file becomes read-only, as the old file was.
    if (is_a_file && (old & FILE_ATTRIBUTE_READONLY) != 0 && error == ERROR_SUCCESS) {
        SetFileAttributesW(native.c_str(),
                           GetFileAttributesW(native.c_str()) | FILE_ATTRIBUTE_READONLY);
    }
    return error;
}

/// A program that holds a file which is not ours is most likely the game, which will not let go.
/// So this tries for only about a second. `name` is for messages.
void repeat_while_in_use(const std::string& name, const std::function<DWORD()>& attempt) {
    for (DWORD pause = 2;; pause *= 2) {
        const DWORD error = attempt();
        if (error == ERROR_SUCCESS) {
            return;
        }
        if (pause > 512 || !may_be_in_use(error)) {
            fail(name, error);
        }
        Sleep(pause);
    }
}

} // namespace

void rename_file(const std::string& from, const std::string& to, Replacing replacing) {
    bool is_first = true;
    repeat_while_in_use(to, [&] {
        if (!std::exchange(is_first, false)) {
            wait_until_released(from, to);
        }
        return replacing == Replacing::IfPresent ? replace(from, to) : move_file(from, to);
    });
}

void rename_foreign_file(const std::string& from, const std::string& to) {
    repeat_while_in_use(from, [&] { return move_file(from, to); });
}

bool can_rename_over(const std::string& /*path*/) {
    return true;
}

void wait_until_released(const std::string& path, const std::string& name) {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    const std::string cause =
        "another program, probably a virus scanner, holds the temporary file " + file_name_of(path);
    const std::string notice =
        name + ": waiting for up to 60 seconds, since " + cause + "; Ctrl-C ends the wait";
    bool has_said_so = false;
    while (is_held(path)) {
        const auto waited = std::chrono::steady_clock::now() - start;
        if (waited > 60s || interruption_is_waiting()) {
            throw FileError(name, "not written, since " + cause + "; run the command again later");
        }
        if (waited > 1s && !std::exchange(has_said_so, true) && say_to_the_user != nullptr) {
            say_to_the_user(notice);
        }
        Sleep(20);
    }
}

void report_waits_to(void (*say)(const std::string&)) {
    say_to_the_user = say;
}

} // namespace lazuli
