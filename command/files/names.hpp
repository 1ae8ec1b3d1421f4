// The ways in which one name may be spelled.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace lazuli::command {

/// Converts to Unicode's composed form, since macOS uses the decomposed form. Text that is not
/// UTF-8 stays as it is.
std::string composed(std::string_view name);
/// Also ignores letter case: "BG" and "bg" give the same result. This matches an edit with its
/// template in the same way on every system, so it follows Unicode and no file system.
std::string folded(std::string_view name);

bool is_utf8(std::string_view text);

/// `path` in a form that Windows allows: "what?" becomes "what_", and "CON" becomes "_CON".
std::string portable(std::string_view path);

/// "c" for the folder "a/B" and the path "A/b/c". Nothing if `path` is not in or at `folder`.
std::optional<std::string> path_below(std::string_view folder, std::string_view path);

/// For example, ".png" for "BG.PNG".
std::string folded_extension_of(std::string_view path);

/// "a/TITLE.header.json" for "a/TITLE.png".
std::string header_file_for(std::string_view picture);
/// The reverse. Nothing if `path` is not named like a header file.
std::optional<std::string> picture_of_header_file(std::string_view path);

/// Whether `path` is what an editor or a file manager leaves beside a file, or is hidden.
bool is_backup(std::string_view path);
/// Whether `path` is named like a picture of a format that Lazuli does not read.
bool is_foreign_picture(std::string_view path);

/// Turns untrusted names into distinct file names of one folder.
class SafeNames {
public:
    /// A name gets at most `longest` bytes, and then a number if it is taken already.
    explicit SafeNames(std::size_t longest = 200) : longest_(longest) {}

    std::string add(std::string_view name);

private:
    std::size_t longest_;
    /// In lower case, since some file systems ignore it. Only ASCII is changed, so that a file's
    /// name is the same in every version of Lazuli. Each has the last number that was tried on it.
    std::map<std::string, std::size_t> taken_;
};

} // namespace lazuli::command
