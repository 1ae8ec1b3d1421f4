#include "ground/errors.hpp"
#include "ground/text.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::lzp {
namespace {

/// Each "##" is a byte.
constexpr std::string_view guid_pattern = "{########-####-####-####-############}";

} // namespace

std::string to_string(const Guid& guid) {
    return guarded([&] {
        std::string text(guid_pattern);
        for (const std::uint8_t byte : guid.bytes) {
            text.replace(text.find('#'), 2, to_hex({&byte, 1}, Letters::Capital));
        }
        return text;
    });
}

std::optional<Guid> parse_guid(std::string_view text) noexcept {
    if (text.size() != guid_pattern.size()) {
        return std::nullopt;
    }
    Guid guid;
    std::size_t filled = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (guid_pattern[i] == '#') {
            const auto byte = parse_number<std::uint8_t>(text.substr(i++, 2), 16);
            if (!byte) {
                return std::nullopt;
            }
            guid.bytes[filled++] = *byte;
        } else if (text[i] != guid_pattern[i]) {
            return std::nullopt;
        }
    }
    return guid;
}

} // namespace lazuli::lzp
