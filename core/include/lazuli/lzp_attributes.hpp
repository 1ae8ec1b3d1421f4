// An attribute does not say its type, so the caller picks the parser. Each returns nothing if the
// text is not of its type, and none depends on the locale. A string needs no parser.
#pragma once

#include <lazuli/lzp_stack.hpp>

namespace lazuli::lzp {

[[nodiscard]] LAZULI_API std::optional<std::int32_t> parse_integer(std::string_view text) noexcept;
[[nodiscard]] LAZULI_API std::optional<float> parse_float(std::string_view text) noexcept;
[[nodiscard]] LAZULI_API std::optional<bool> parse_boolean(std::string_view text) noexcept;

/// A CSS or VGA name, 3, 4, 6 or 8 hex digits with or without '#', rgb(...) or rgba(...).
[[nodiscard]] LAZULI_API std::optional<Rgba> parse_color(std::string_view text) noexcept;

/// An item that is "none" is empty.
[[nodiscard]] LAZULI_API std::optional<std::vector<std::optional<float>>>
parse_float_list(std::string_view text);

[[nodiscard]] LAZULI_API std::optional<std::vector<Rgba>> parse_color_list(std::string_view text);

/// The one binary type: 24 bytes.
[[nodiscard]] LAZULI_API std::optional<Matrix> parse_matrix(std::string_view bytes) noexcept;

} // namespace lazuli::lzp
