// What a conversion makes, and the names that ask for it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace lazuli::command {

struct Target {
    enum class Kind { Png, Lzp, Cz, OpenRaster };

    Kind kind = Kind::Png;
    std::optional<std::uint8_t> cz_version{}; ///< Without one, that of the source.

    /// With its dot.
    [[nodiscard]] std::string extension() const;
};

constexpr const char* target_names = "png, lzp, ora, cz, or cz0 to cz4";

/// In any letter case.
std::optional<Target> target_named(std::string name);
std::optional<Target> target_of_extension(std::string_view path);

/// Removes the extension only if it names a target. "BG.cz3" becomes "BG", but "BG.01" stays.
std::string without_format_extension(std::string_view path);

} // namespace lazuli::command
