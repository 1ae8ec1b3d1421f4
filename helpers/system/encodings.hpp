// Text in other encodings than UTF-8. Older Japanese games store names in Shift-JIS, and Notepad
// can save UTF-16.
#pragma once

#include <optional>
#include <string>

namespace lazuli {

/// Whether the system has the tables that from_shift_jis() needs.
bool can_convert_shift_jis();
/// Converts Windows' form of Shift-JIS (CP932) to UTF-8. Nothing if `text` is not Shift-JIS.
std::optional<std::string> from_shift_jis(std::string text);

/// Converts UTF-16 that starts with its byte order mark to UTF-8. Nothing for any other text.
std::optional<std::string> from_utf16(std::string text);

} // namespace lazuli
