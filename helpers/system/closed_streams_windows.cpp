#include "helpers/system/closed_streams.hpp"

#include "helpers/system/windows.hpp"

namespace lazuli {

void reserve_closed_streams() {
    for (const DWORD stream : {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}) {
        // A parent may pass on the number of a handle without the handle.
        // No file gets the number 0.
        const HANDLE handle = GetStdHandle(stream);
        if (GetFileType(handle) == FILE_TYPE_UNKNOWN && GetLastError() == ERROR_INVALID_HANDLE) {
            SetStdHandle(stream, nullptr);
        }
    }
}

} // namespace lazuli
