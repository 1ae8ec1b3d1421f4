#include "ground/text.hpp"

#include "ground/errors.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace lazuli {
namespace {

struct Character {
    char32_t code = 0;
    std::size_t length = 0; ///< 0 if the bytes are not UTF-8.
};

Character first_character(Bytes text) {
    const auto length = static_cast<std::size_t>(std::countl_one(text[0]));
    if (length == 0) {
        return {text[0], 1};
    }
    if (length == 1 || length > 4 || length > text.size()) {
        return {};
    }
    char32_t code = text[0] & (0x7FU >> length);
    for (const std::uint8_t byte : text.subspan(1, length - 1)) {
        if ((byte & 0xC0) != 0x80) {
            return {};
        }
        code = code << 6 | (byte & 0x3FU);
    }
    constexpr std::array<char32_t, 5> lowest_of_length{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < lowest_of_length[length] || code > 0x10FFFF || surrogate) {
        return {};
    }
    return {code, length};
}

bool is_utf8(Bytes text) {
    while (!text.empty()) {
        const std::size_t length = first_character(text).length;
        if (length == 0) {
            return false;
        }
        text = text.subspan(length);
    }
    return true;
}

bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

} // namespace

std::string to_utf8(Bytes stored) {
    if (is_utf8(stored)) {
        return std::string(as_text(stored));
    }
    std::string text;
    for (const std::uint8_t byte : stored) {
        if (byte < 0x80) {
            text += static_cast<char>(byte);
        } else {
            text += static_cast<char>(0xC0 | byte >> 6);
            text += static_cast<char>(0x80 | (byte & 0x3F));
        }
    }
    return text;
}

std::string to_string(Size size) {
    return guarded([&] { return std::to_string(size.width) + "x" + std::to_string(size.height); });
}

std::string to_hex(Bytes bytes, Letters letters) {
    return guarded([&] {
        const char* digits = letters == Letters::Small ? "0123456789abcdef" : "0123456789ABCDEF";
        std::string text;
        for (const std::uint8_t byte : bytes) {
            text.append({digits[byte / 16], digits[byte % 16]});
        }
        return text;
    });
}

bool equal_ignoring_case(std::string_view a, std::string_view b) noexcept {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : +c; };
    return std::ranges::equal(a, b, {}, lower, lower);
}

std::string printable(std::string_view text) {
    return guarded([&] {
        std::string shown;
        for (Bytes rest = as_bytes(text); !rest.empty();) {
            const Character character = first_character(rest);
            if (character.length == 0 || is_control(character.code)) {
                shown += "\\x" + to_hex(rest.first(1), Letters::Capital);
                rest = rest.subspan(1);
            } else {
                shown += as_text(rest.first(character.length));
                rest = rest.subspan(character.length);
            }
        }
        return shown;
    });
}

} // namespace lazuli
