#pragma once

#include "pictures/input.hpp"

#include <nlohmann/json.hpp>

namespace lazuli::command {

using Json = nlohmann::ordered_json;

Json json_of(Size size);
Json json_of(Point point);

/// One line of --json.
std::string json_line(const Json& object);

/// All that can be said of a file without decoding pixels. If only its header is sound, the rest
/// is left out, and "damage" or "over_limit" says why. docs/command.md lists the fields.
Json describe(const std::string& name, Input input);

} // namespace lazuli::command
