// The JSON that the command prints and reads.
#pragma once

#include "files/item.hpp"

#include <nlohmann/json.hpp>

namespace lazuli::command {

using Json = nlohmann::ordered_json;

Json json_of(Size size);
Json json_of(Point point);
/// The fields that it has, apart from its size.
Json json_of(const cz::Header& header);

/// One line of --json.
std::string json_line(const Json& object);

/// Reads one JSON object, in any encoding that Notepad saves. Its values may be nested without
/// end, so they must not be copied or printed, which would overflow the stack.
nlohmann::json read_json_object(const Item& file, std::uint64_t most_bytes);

} // namespace lazuli::command
