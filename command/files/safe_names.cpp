#include "files/safe_names.hpp"

#include "helpers/text.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

constexpr std::size_t longest_extension = 8;

/// `name` is UTF-8.
std::string harmless(std::string_view name) {
    std::string out;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const auto byte = static_cast<unsigned char>(name[at]);
        const bool is_c1_control =
            byte == 0xC2 && at + 1 < name.size() && static_cast<unsigned char>(name[at + 1]) < 0xA0;
        out += is_c1_control || byte < ' ' || byte == 0x7F || byte == '/' || byte == '\\'
                   ? '_'
                   : name[at];
        at += is_c1_control ? 1 : 0;
    }
    if (out.empty() || out.front() == '.') {
        out.insert(out.begin(), '_'); // Neither "..", nor hidden.
    }
    return out;
}

} // namespace

std::string SafeNames::add(std::string_view name) {
    const std::string whole = harmless(name);
    const std::size_t dot = std::min(whole.rfind('.'), whole.size());
    const std::string extension = whole.size() - dot <= longest_extension ? whole.substr(dot) : "";
    const std::string stem =
        cut_to(whole.substr(0, whole.size() - extension.size()), longest_ - extension.size());

    std::string chosen = stem + extension;
    const auto [first, is_free] = taken_.emplace(ascii_lower_case(chosen), 1);
    for (bool found = is_free; !found; found = taken_.emplace(ascii_lower_case(chosen), 1).second) {
        chosen.assign(stem).append("-").append(std::to_string(++first->second)).append(extension);
    }
    return chosen;
}

} // namespace lazuli::command
