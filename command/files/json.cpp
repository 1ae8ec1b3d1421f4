#include "files/json.hpp"

#include "helpers/system/encodings.hpp"

#include <algorithm>
#include <array>
#include <sstream>

namespace lazuli::command {
namespace {

/// The parser gives the cause only as a part of its message, in its own terms.
std::string cause_in(std::string_view message) {
    struct Cause {
        std::string_view part;
        const char* in_plain_words;
    };
    constexpr auto causes = std::to_array<Cause>({
        {"unexpected end of input", "the text ends too early"},
        {"an empty input", "the text ends too early"},
        {"; expected end of input", "more text follows the last }"},
        {"ill-formed UTF-8", "a letter is neither in UTF-8 nor in UTF-16"},
        {"invalid string", "a text lacks its closing quote, or holds a tab or a single backslash"},
        {"; expected string literal", "a key in straight double quotes must follow a { or a comma"},
        {"; expected ':'", "a colon is missing after a key"},
        {"; expected '}'", "a comma or a } is missing"},
        {"; expected ']'", "a comma or a ] is missing"},
        {"number overflow", "a number is too large"},
    });
    const auto* const found = std::ranges::find_if(causes, [&](const Cause& cause) {
        return message.find(cause.part) != std::string_view::npos;
    });
    return found != causes.end() ? found->in_plain_words : "a value is missing or misspelled";
}

nlohmann::json parse(const std::string& path, const std::string& text) {
    std::istringstream stream(text);
    try {
        return nlohmann::json::parse(stream);
    } catch (const nlohmann::json::exception& error) {
        // The parser has stopped at the fault, or just after it.
        const auto unread = std::max<std::streamsize>(stream.rdbuf()->in_avail(), 0);
        const auto before = std::max<std::streamsize>(std::ssize(text) - unread - 1, 0);
        const auto line = 1 + std::count(text.begin(), text.begin() + before, '\n');
        throw FileError(path, "it is not valid JSON: in line " + std::to_string(line) + ", " +
                                  cause_in(error.what()));
    }
}

} // namespace

Json json_of(Size size) {
    return {{"width", size.width}, {"height", size.height}};
}

Json json_of(Point point) {
    return {{"x", point.x}, {"y", point.y}};
}

Json json_of(const cz::Header& header) {
    Json out;
    out["version"] = header.version;
    out["depth"] = header.depth;
    if (header.palette_size() > 0) {
        out["palette_size"] = header.palette_size();
    }
    if (header.placement) {
        out["offset"] = json_of(header.placement->offset);
        out["crop"] = json_of(header.placement->crop);
        out["canvas"] = json_of(header.placement->canvas);
    }
    if (header.second_point) {
        out["second_point"] = json_of(*header.second_point);
    }
    return out;
}

std::string json_line(const Json& object) {
    // In ASCII, so that no name can steer a terminal. A file's name need not be UTF-8.
    return object.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n";
}

nlohmann::json read_json_object(const Item& file, std::uint64_t most_bytes) {
    if (file.kind() || file.extent().size > most_bytes) {
        throw FileError(file.path(),
                        "it is no JSON text of at most " + std::to_string(most_bytes) + " bytes");
    }
    const std::string text(text_of(Content(file).read()));
    nlohmann::json object = parse(file.path(), from_utf16(text).value_or(text));
    if (!object.is_object()) {
        throw FileError(file.path(), "it must hold one JSON object, which starts with {");
    }
    return object;
}

} // namespace lazuli::command
