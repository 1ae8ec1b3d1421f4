#include "helpers/system/encodings.hpp"

#include "helpers/system/windows.hpp"

#include <cstdlib>

namespace lazuli {
namespace {

constexpr UINT shift_jis = 932;

} // namespace

bool can_convert_shift_jis() {
    return IsValidCodePage(shift_jis) != FALSE;
}

std::optional<std::string> from_shift_jis(std::string text) {
    std::wstring wide(text.size(), L'\0');
    const int size = static_cast<int>(text.size());
    wide.resize(static_cast<std::size_t>(MultiByteToWideChar(
        shift_jis, MB_ERR_INVALID_CHARS, text.data(), size, wide.data(), size)));
    // Windows gives five bytes a meaning that they lack on Linux. Names must be the same on both.
    const bool is_valid = (text.empty() || !wide.empty()) &&
                          wide.find_first_of(L"\x80\xF8F0\xF8F1\xF8F2\xF8F3") == std::wstring::npos;
    return is_valid ? std::optional(to_utf8(wide)) : std::nullopt;
}

std::optional<std::string> from_utf16(std::string text) {
    if (text.starts_with("\xFE\xFF")) {
        _swab(text.data(), text.data(), static_cast<int>(text.size()));
    }
    if (!text.starts_with("\xFF\xFE") || text.size() % 2 != 0) {
        return std::nullopt;
    }
    return to_utf8({reinterpret_cast<const wchar_t*>(text.data()) + 1, text.size() / 2 - 1});
}

} // namespace lazuli
