#include "uri.hpp"

#include "helpers/system/file.hpp"

#include <strings.h>

#include <charconv>

namespace lazuli::thumbnailer {
namespace {

bool remove_prefix(std::string_view& text, std::string_view prefix) {
    const bool found =
        text.size() >= prefix.size() && strncasecmp(text.data(), prefix.data(), prefix.size()) == 0;
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

} // namespace

std::string to_path(const std::string& path_or_uri) {
    std::string_view rest = path_or_uri;
    if (!remove_prefix(rest, "file:/")) {
        return path_or_uri;
    }
    if (remove_prefix(rest, "/") && !remove_prefix(rest, "/") &&
        !remove_prefix(rest, "localhost/")) {
        throw FileError(path_or_uri, "not a file on this machine");
    }
    std::string path = "/";
    while (!rest.empty()) {
        auto byte = static_cast<std::uint8_t>(rest[0]);
        if (byte == '%' &&
            (rest.size() < 3 ||
             std::from_chars(&rest[1], &rest[2] + 1, byte, 16).ptr != &rest[2] + 1 || byte == 0)) {
            throw FileError(path_or_uri, "not a valid URI");
        }
        path += static_cast<char>(byte);
        rest.remove_prefix(rest[0] == '%' ? 3 : 1);
    }
    return path;
}

} // namespace lazuli::thumbnailer
