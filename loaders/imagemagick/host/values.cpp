#include "host/values.hpp"

#include <charconv>

namespace lazuli::magick {
namespace {

template <typename Number>
std::optional<Number> whole(std::string_view text, int base = 10) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
    if (error != std::errc{} || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return number;
}

std::optional<std::int32_t> to_signed(std::string_view text) {
    return whole<std::int32_t>(text.substr(text.starts_with('+') ? 1 : 0));
}

} // namespace

void reject(std::string_view name, std::string_view value, const std::string& valid) {
    throw Failure(OptionError,
                  std::string(name) + " cannot be \"" + std::string(value) + "\": use " + valid);
}

std::optional<std::uint32_t> to_number(std::string_view text) {
    return whole<std::uint32_t>(text);
}

std::size_t parse_word(const char* name, const std::string& value,
                       std::initializer_list<const char*> words) {
    std::string valid;
    std::size_t place = 0;
    for (const char* word : words) {
        if (LocaleCompare(word, value.c_str()) == 0) {
            return place;
        }
        valid += word;
        valid += ++place + 1 < words.size() ? ", " : place < words.size() ? " or " : "";
    }
    reject(name, value, valid);
}

bool parse_flag(const char* name, const std::string& value) {
    return parse_word(name, value, {"true", "false", "1", "0"}) % 2 == 0;
}

Size parse_size(const char* name, const std::string& value) {
    if (const std::size_t cut = value.find_first_of("xX,"); cut != std::string::npos) {
        const auto width = to_number(value.substr(0, cut));
        const auto height = to_number(value.substr(cut + 1));
        if (width && height) {
            return {*width, *height};
        }
    }
    reject(name, value, "WIDTHxHEIGHT, such as 1280x720");
}

Point parse_point(const char* name, const std::string& value) {
    if (const std::size_t cut = value.find_first_of("+-,", 1); cut != std::string::npos) {
        const auto x = to_signed(value.substr(0, cut));
        const auto y = to_signed(value.substr(value[cut] == ',' ? cut + 1 : cut));
        if (x && y) {
            return {*x, *y};
        }
    }
    reject(name, value, "+X+Y or X,Y, such as +40-8");
}

std::vector<std::uint8_t> parse_hex(const char* name, const std::string& value) {
    std::vector<std::uint8_t> bytes;
    for (std::size_t at = 0; at < value.size(); at += 2) {
        const auto byte = whole<std::uint8_t>(value.substr(at, 2), 16);
        if (!byte || at + 1 == value.size()) {
            reject(name, value, "pairs of hexadecimal digits");
        }
        bytes.push_back(*byte);
    }
    return bytes;
}

std::string flag_text(bool flag) {
    return flag ? "true" : "false";
}

} // namespace lazuli::magick
