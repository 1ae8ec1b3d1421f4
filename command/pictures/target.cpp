#include "pictures/target.hpp"

#include "helpers/paths.hpp"
#include "helpers/text.hpp"

#include <algorithm>
#include <array>

namespace lazuli::command {
namespace {

/// In the order of Target::Kind.
constexpr std::array<std::string_view, 4> kind_names{"png", "lzp", "cz", "ora"};

} // namespace

std::string Target::extension() const {
    const std::string digit = cz_version ? std::to_string(*cz_version) : "";
    return std::string(".").append(kind_names.at(static_cast<std::size_t>(kind))).append(digit);
}

std::optional<Target> target_named(std::string name) {
    name = ascii_lower_case(std::move(name));
    if (name.size() == 3 && name >= "cz0" && name <= "cz4") {
        return Target{Target::Kind::Cz, static_cast<std::uint8_t>(name[2] - '0')};
    }
    const auto* const found = std::ranges::find(kind_names, name == "openraster" ? "ora" : name);
    if (found == kind_names.end()) {
        return std::nullopt;
    }
    std::optional<Target> target(std::in_place);
    target->kind = static_cast<Target::Kind>(found - kind_names.begin());
    return target;
}

std::optional<Target> target_of_extension(std::string_view path) {
    const std::string extension = last_extension_of(path);
    return extension.empty() ? std::nullopt : target_named(extension.substr(1));
}

std::string without_format_extension(std::string_view path) {
    return target_of_extension(path) ? without_last_extension(path) : std::string(path);
}

} // namespace lazuli::command
