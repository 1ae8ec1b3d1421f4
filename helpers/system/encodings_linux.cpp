#include "helpers/system/encodings.hpp"

#include <iconv.h>

#include <cstdint>
#include <memory>

namespace lazuli {
namespace {

std::optional<std::string> to_utf8(const char* encoding, std::string text) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, int (*)(iconv_t)> owner(converter, iconv_close);
    std::string converted(3 * text.size(), '\0');
    char* from = text.data();
    char* to = converted.data();
    std::size_t left = text.size();
    std::size_t room = converted.size();
    iconv(converter, &from, &left, &to, &room);
    converted.resize(converted.size() - room);
    return left == 0 ? std::optional(converted) : std::nullopt;
}

} // namespace

bool can_convert_shift_jis() {
    return from_shift_jis("").has_value();
}

std::optional<std::string> from_shift_jis(std::string text) {
    return to_utf8("CP932", std::move(text));
}

std::optional<std::string> from_utf16(std::string text) {
    const bool has_the_mark = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
    return has_the_mark ? to_utf8("UTF-16", std::move(text)) : std::nullopt;
}

} // namespace lazuli
