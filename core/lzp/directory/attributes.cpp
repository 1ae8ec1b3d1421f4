#include "ground/byte_reader.hpp"
#include "ground/text.hpp"
#include "lzp/directory/color_names.hpp"

#include <lazuli/lzp_attributes.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace lazuli::lzp {
namespace {

std::string_view trimmed(std::string_view text) noexcept {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

template <typename Number>
std::optional<Number> parse_signed(std::string_view text) noexcept {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    return parse_number<Number>(text);
}

/// Calls `accept` on each item between commas, until one is refused. Commas in brackets, as in
/// rgb(1,2,3), stay with their item.
bool for_each_item(std::string_view list, const auto& accept) {
    if (trimmed(list).empty()) {
        return true;
    }
    bool in_brackets = false;
    std::size_t start = 0;
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (list[i] == '(' || list[i] == ')') {
            in_brackets = list[i] == '(';
        } else if (list[i] == ',' && !in_brackets) {
            if (!accept(trimmed(list.substr(start, i - start)))) {
                return false;
            }
            start = i + 1;
        }
    }
    return accept(trimmed(list.substr(start)));
}

using Channels = std::array<std::uint8_t, 4>;

std::optional<Rgba> parse_hex_color(std::string_view digits) noexcept {
    const std::size_t width = digits.size() > 4 ? 2 : 1;
    if (digits.size() != 3 * width && digits.size() != 4 * width) {
        return std::nullopt;
    }
    Channels channels{0, 0, 0, 255};
    for (std::size_t i = 0; i * width < digits.size(); ++i) {
        const auto value = parse_number<std::uint8_t>(digits.substr(i * width, width), 16);
        if (!value) {
            return std::nullopt;
        }
        channels[i] = width == 1 ? static_cast<std::uint8_t>(*value * 0x11) : *value;
    }
    return std::bit_cast<Rgba>(channels);
}

/// The inside of rgb(...) or rgba(...). Colours run to 255, alpha to 1, and either to 100%.
std::optional<Rgba> parse_color_arguments(std::string_view arguments) noexcept {
    Channels channels{0, 0, 0, 255};
    std::size_t count = 0;
    const bool valid = for_each_item(arguments, [&](std::string_view item) {
        const bool percent = item.ends_with('%');
        const auto value = parse_float(item.substr(0, item.size() - (percent ? 1 : 0)));
        if (!value || count == channels.size()) {
            return false;
        }
        const double full = percent ? 100 : count == 3 ? 1 : 255;
        channels[count++] =
            static_cast<std::uint8_t>(std::lround(std::clamp(*value * 255.0 / full, 0.0, 255.0)));
        return true;
    });
    return valid && count >= 3 ? std::optional(std::bit_cast<Rgba>(channels)) : std::nullopt;
}

} // namespace

std::optional<std::int32_t> parse_integer(std::string_view text) noexcept {
    return parse_signed<std::int32_t>(text);
}

std::optional<float> parse_float(std::string_view text) noexcept {
    const auto value = parse_signed<float>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<bool> parse_boolean(std::string_view text) noexcept {
    const bool is_true = equal_ignoring_case(trimmed(text), "true");
    return is_true || equal_ignoring_case(trimmed(text), "false") ? std::optional(is_true)
                                                                  : std::nullopt;
}

std::optional<Rgba> parse_color(std::string_view text) noexcept {
    text = trimmed(text);
    if (const std::size_t open = text.find('('); open != std::string_view::npos) {
        const std::string_view function = trimmed(text.substr(0, open));
        if (!text.ends_with(')') ||
            !(equal_ignoring_case(function, "rgb") || equal_ignoring_case(function, "rgba"))) {
            return std::nullopt;
        }
        return parse_color_arguments(text.substr(open + 1, text.size() - open - 2));
    }
    if (text.starts_with('#')) {
        return parse_hex_color(text.substr(1));
    }
    const auto hex = parse_hex_color(text);
    return hex ? hex : find_named_color(text);
}

std::optional<std::vector<std::optional<float>>> parse_float_list(std::string_view text) {
    return guarded([&]() -> std::optional<std::vector<std::optional<float>>> {
        std::vector<std::optional<float>> values;
        const bool valid = for_each_item(text, [&](std::string_view item) {
            return values.emplace_back(parse_float(item)) || equal_ignoring_case(item, "none");
        });
        return valid ? std::optional(std::move(values)) : std::nullopt;
    });
}

std::optional<std::vector<Rgba>> parse_color_list(std::string_view text) {
    return guarded([&]() -> std::optional<std::vector<Rgba>> {
        std::vector<Rgba> colors;
        const bool valid = for_each_item(text, [&](std::string_view item) {
            const auto color = parse_color(item);
            colors.push_back(color.value_or(Rgba{}));
            return color.has_value();
        });
        return valid ? std::optional(std::move(colors)) : std::nullopt;
    });
}

// NOLINTNEXTLINE(bugprone-exception-escape): no read can fail, since the size is checked first
std::optional<Matrix> parse_matrix(std::string_view bytes) noexcept {
    if (bytes.size() != sizeof(Matrix)) {
        return std::nullopt;
    }
    ByteReader reader(as_bytes(bytes), "LZP matrix");
    return Matrix{reader.f32(), reader.f32(), reader.f32(),
                  reader.f32(), reader.f32(), reader.f32()};
}

std::string to_string(const Matrix& matrix) {
    return guarded([&] {
        std::string text;
        for (const float value :
             {matrix.ux, matrix.vx, matrix.tx, matrix.uy, matrix.vy, matrix.ty}) {
            std::array<char, 32> digits{};
            text += text.empty() ? "" : ",";
            text.append(digits.data(), std::to_chars(digits.data(), &digits.back(), value).ptr);
        }
        return text;
    });
}

} // namespace lazuli::lzp
