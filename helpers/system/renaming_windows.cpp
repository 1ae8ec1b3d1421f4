#include "helpers/system/renaming.hpp"

#include "helpers/system/windows.hpp"

namespace lazuli {

void rename_file(const std::string& from, const std::string& to, Replacing replacing) {
    const std::wstring native_from = native_path(from);
    const std::wstring native_to = native_path(to);
    const DWORD flags = replacing == Replacing::IfPresent ? MOVEFILE_REPLACE_EXISTING : 0;
    // A virus scanner opens each new file for a moment, so this waits for about a second in all.
    for (DWORD pause = 2;; pause *= 2) {
        if (MoveFileExW(native_from.c_str(), native_to.c_str(), flags) != FALSE) {
            return;
        }
        DWORD error = GetLastError();
        // Windows says "access denied" also for a file that is only open.
        if (error == ERROR_ACCESS_DENIED &&
            !try_to_open(to, GENERIC_READ | DELETE, 0, OPEN_EXISTING, 0) &&
            GetLastError() == ERROR_SHARING_VIOLATION) {
            error = ERROR_SHARING_VIOLATION;
        }
        if (pause > 512 || (error != ERROR_SHARING_VIOLATION && error != ERROR_ACCESS_DENIED)) {
            fail(to, error);
        }
        Sleep(pause);
    }
}

bool can_rename_over(const std::string& /*path*/) {
    return true;
}

} // namespace lazuli
