// The encoding in which older Japanese games store names.
#pragma once

#include <optional>
#include <string>

namespace lazuli {

/// Whether the system has the tables that from_shift_jis() needs.
bool can_convert_shift_jis();
/// Converts Windows' form of Shift-JIS (CP932) to UTF-8. Nothing if `text` is not Shift-JIS.
std::optional<std::string> from_shift_jis(std::string text);

} // namespace lazuli
