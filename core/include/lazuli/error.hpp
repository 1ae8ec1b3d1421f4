#pragma once

#include <lazuli/api.hpp>

#include <stdexcept>
#include <string>
#include <string_view>

namespace lazuli {

enum class ErrorKind {
    NotThisFormat,
    CutOff,      ///< The bytes end before the structure does.
    Corrupt,     ///< The bytes contradict the format or each other.
    Unsupported, ///< Lazuli cannot read this, or the format cannot hold it.
    OverLimit,   ///< See Limits.
    OutOfMemory,
};

/// Every exception that Lazuli throws is one of these. what() is a single line, safe to show on a
/// terminal.
class LAZULI_API Error : public std::runtime_error {
public:
    Error(ErrorKind kind, std::string_view message);

    [[nodiscard]] ErrorKind kind() const noexcept { return kind_; }

private:
    ErrorKind kind_;
};

/// `text`, with control characters and invalid UTF-8 spelled as \xNN.
[[nodiscard]] LAZULI_API std::string printable(std::string_view text);

} // namespace lazuli
