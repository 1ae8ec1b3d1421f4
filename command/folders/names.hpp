// The ways in which one name may be spelled.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lazuli::command {

/// In Unicode's composed form. macOS hands out the other. What is not UTF-8 stays as it is.
std::string composed(std::string_view name);
/// The same for names that differ in letter case too, as on Windows.
std::string folded(std::string_view name);

/// `stored` is UTF-8 or Shift-JIS. Nothing if it is neither.
std::optional<std::string> decoded(const std::string& stored);

/// In lower case, with its dot.
std::string extension_of(std::string_view path);

/// Whether `path` is what an editor or a file manager leaves beside a file, or is hidden.
bool is_backup(std::string_view path);
/// Whether `path` is named like a picture of a format that Lazuli does not read.
bool is_foreign_picture(std::string_view path);

} // namespace lazuli::command
