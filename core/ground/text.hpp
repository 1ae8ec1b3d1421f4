#pragma once

#include <lazuli/text.hpp>

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace lazuli {

inline std::string_view as_text(Bytes bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline Bytes as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Stored text as UTF-8. What is not UTF-8 already is taken for Latin-1.
std::string to_utf8(Bytes stored);

/// Compares ASCII letters without regard to case or locale.
bool equal_ignoring_case(std::string_view a, std::string_view b) noexcept;

/// The number that all of `text` spells, whatever the locale.
template <typename Number, typename... Base>
std::optional<Number> parse_number(std::string_view text, Base... base) noexcept {
    Number value{};
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, base...);
    return result.ec == std::errc{} && result.ptr == end ? std::optional(value) : std::nullopt;
}

} // namespace lazuli
