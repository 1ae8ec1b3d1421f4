// Reads and prints the values of defines and properties. The error for a bad value says which
// values are valid.
#pragma once

#include "helpers/text.hpp"
#include "host/magick.hpp"

#include <string_view>

namespace lazuli::magick {

[[noreturn]] void reject(std::string_view name, std::string_view value, const std::string& valid);

/// Nothing unless `text` consists of digits.
std::optional<std::uint32_t> to_number(std::string_view text);

/// Returns the index of `value` among `words`, ignoring letter case.
std::size_t parse_word(const char* name, const std::string& value,
                       std::initializer_list<const char*> words);
bool parse_flag(const char* name, const std::string& value);
/// "640x480"
Size parse_size(const char* name, const std::string& value);
/// "+10-20" or "10,-20"
Point parse_point(const char* name, const std::string& value);
std::vector<std::uint8_t> parse_hex(const char* name, const std::string& value);

std::string flag_text(bool flag);

} // namespace lazuli::magick
