#pragma once

#include <lazuli/text.hpp>

#include <string>

namespace lazuli {

/// For words that are ASCII by definition, such as "CZ3" and "CON", and for results that must not
/// depend on the locale or on the version of Unicode. It changes no other letters.
inline std::string ascii_lower_case(std::string text) {
    for (char& letter : text) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return text;
}

/// At most `size` bytes of UTF-8, cut between two characters.
inline std::string cut_to(const std::string& text, std::size_t size) {
    while (size < text.size() && size > 1 && (text[size] & 0xC0) == 0x80) {
        --size;
    }
    return text.substr(0, size);
}

/// "+10-20"
inline std::string point_text(Point point) {
    const auto with_sign = [](std::int32_t value) {
        return std::string(value < 0 ? "" : "+") + std::to_string(value);
    };
    return with_sign(point.x) + with_sign(point.y);
}

} // namespace lazuli
