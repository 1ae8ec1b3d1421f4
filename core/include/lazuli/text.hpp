// Values as Lazuli's messages spell them, whatever the locale.
#pragma once

#include <lazuli/image.hpp>

#include <string>

namespace lazuli {

/// As in "640x480".
[[nodiscard]] LAZULI_API std::string to_string(Size size);

enum class Letters { Small, Capital };

/// Two hexadecimal digits for each byte.
[[nodiscard]] LAZULI_API std::string to_hex(Bytes bytes, Letters letters);

} // namespace lazuli
