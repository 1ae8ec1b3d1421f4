#include "helpers/system/name_rules.hpp"

#include "helpers/system/windows.hpp"

namespace lazuli {

bool has_windows_names() {
    return true;
}

std::wstring in_capitals(const std::string& path) {
    std::wstring letters = to_utf16(path);
    const int size = static_cast<int>(letters.size());
    LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, letters.data(), size, letters.data(), size);
    return letters;
}

} // namespace lazuli
