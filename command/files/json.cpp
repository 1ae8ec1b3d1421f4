#include "files/json.hpp"

namespace lazuli::command {
namespace {

nlohmann::json parse(const Buffer& bytes) {
    const unsigned mark = bytes.size() >= 2 ? bytes[0] * 256U + bytes[1] : 0;
    if (mark != 0xFFFE && mark != 0xFEFF) {
        return nlohmann::json::parse(bytes);
    }
    const std::size_t high = mark == 0xFFFE ? 1 : 0;
    std::u16string text;
    for (std::size_t at = 2; at + 1 < bytes.size(); at += 2) {
        text += static_cast<char16_t>(bytes[at + high] * 256 + bytes[at + 1 - high]);
    }
    return nlohmann::json::parse(text);
}

} // namespace

Json json_of(Size size) {
    return {{"width", size.width}, {"height", size.height}};
}

Json json_of(Point point) {
    return {{"x", point.x}, {"y", point.y}};
}

std::string json_line(const Json& object) {
    // In ASCII, so that no name can steer a terminal. A file's name need not be UTF-8.
    return object.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n";
}

nlohmann::json read_json_object(const Item& file, std::uint64_t most_bytes) try {
    if (file.kind() || file.extent().size > most_bytes) {
        throw FileError(file.path(),
                        "it is no JSON text of at most " + std::to_string(most_bytes) + " bytes");
    }
    nlohmann::json object = parse(Content(file).read());
    if (!object.is_object()) {
        throw FileError(file.path(), "it must hold one JSON object, which starts with {");
    }
    return object;
} catch (const nlohmann::json::exception& error) {
    const std::string message = error.what(); // It starts with a code in brackets.
    throw FileError(file.path(),
                    "it is not valid JSON:" + message.substr(message.find(']') + 1, 200));
}

} // namespace lazuli::command
