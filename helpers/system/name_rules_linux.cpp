#include "helpers/system/name_rules.hpp"

#include <clocale>
#include <cwchar>
#include <cwctype>

namespace lazuli {

bool has_windows_names() {
    return false;
}

std::wstring in_capitals(const std::string& path) {
    // Not the user's locale, which may not be UTF-8,
    // and in which the capital of "i" may not be "I".
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    // A byte that is not UTF-8 is added to this, which gives a code that no letter has.
    constexpr wchar_t no_letter = 0xDC00;
    std::wstring capitals;
    capitals.reserve(path.size()); // Nothing may throw while the thread has our locale.
    const locale_t earlier = uselocale(unicode);
    for (std::string_view rest = path; !rest.empty();) {
        wchar_t letter = 0;
        std::mbstate_t state{};
        const std::size_t size = std::mbrtowc(&letter, rest.data(), rest.size(), &state);
        const bool is_letter = size > 0 && size <= rest.size();
        capitals +=
            is_letter ? static_cast<wchar_t>(
                            std::towupper(std::char_traits<wchar_t>::to_int_type(letter)))
                      : static_cast<wchar_t>(no_letter + static_cast<unsigned char>(rest.front()));
        rest.remove_prefix(is_letter ? size : 1);
    }
    uselocale(earlier);
    return capitals;
}

} // namespace lazuli
