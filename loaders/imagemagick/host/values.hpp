// The text of defines and properties. A value that cannot be read is an error that says what can.
#pragma once

#include "host/magick.hpp"

#include <lazuli/image.hpp>

#include <string_view>

namespace lazuli::magick {

[[noreturn]] void reject(std::string_view name, std::string_view value, const std::string& valid);

/// Digits alone.
std::optional<std::uint32_t> to_number(std::string_view text);

/// The place of `value` among `words`, in any letter case.
std::size_t parse_word(const char* name, const std::string& value,
                       std::initializer_list<const char*> words);
bool parse_flag(const char* name, const std::string& value);
/// "640x480"
Size parse_size(const char* name, const std::string& value);
/// "+10-20" or "10,-20"
Point parse_point(const char* name, const std::string& value);
std::vector<std::uint8_t> parse_hex(const char* name, const std::string& value);

std::string flag_text(bool flag);
std::string size_text(Size size);
std::string point_text(Point point);
std::string hex_text(Bytes bytes);

} // namespace lazuli::magick
