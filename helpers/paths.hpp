// Paths as text. On every system they are UTF-8, and "/" separates their parts.
#pragma once

#include <string>
#include <string_view>

namespace lazuli {

/// "a/b" for "a" and "b", and for "a/" and "b". An empty part is left out.
inline std::string join(std::string_view folder, std::string_view name) {
    const bool needs_slash = !folder.empty() && !name.empty() && !folder.ends_with('/');
    return std::string(folder).append(needs_slash ? "/" : "").append(name);
}

/// The reverse of join(): "b/c" for "a" and "a/b/c".
inline std::string name_below(std::string_view folder, std::string_view path) {
    return std::string(path.substr(join(folder, "?").size() - 1));
}

/// "b.png" for "a/b.png".
inline std::string file_name_of(std::string_view path) {
    return std::string(path.substr(path.rfind('/') + 1));
}

/// "a" for "a/b", "/" for "/a", and nothing for "a".
inline std::string parent_of(std::string_view path) {
    const std::string_view folder = path.substr(0, path.rfind('/') + 1);
    const std::size_t last = folder.find_last_not_of('/');
    return std::string(last == std::string_view::npos ? folder : folder.substr(0, last + 1));
}

/// The folder that holds `path`: its parent, or else ".".
inline std::string folder_of(std::string_view path) {
    const std::string parent = parent_of(path);
    return parent.empty() ? "." : parent;
}

/// "a/b.cz3" for "a/b.cz3.png". The dot that starts a hidden name is not an extension.
inline std::string without_last_extension(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    const bool has_one = dot != std::string_view::npos && dot > path.rfind('/') + 1;
    return std::string(has_one ? path.substr(0, dot) : path);
}

/// ".png" for "a/b.png".
inline std::string last_extension_of(std::string_view path) {
    return std::string(path.substr(without_last_extension(path).size()));
}

} // namespace lazuli
