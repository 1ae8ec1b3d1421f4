// What a conversion makes, and the names that ask for it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace lazuli::command {

struct Target {
    enum class Kind { Png, Lzp, Cz, OpenRaster };

    Kind kind = Kind::Png;
    std::optional<std::uint8_t> cz_version{}; ///< Without one, that of the template or the source.

    /// With its dot.
    [[nodiscard]] std::string extension() const;
};

constexpr const char* target_names = "png, lzp, ora, cz, or cz0 to cz4";

/// In any letter case.
std::optional<Target> target_named(std::string name);
std::optional<Target> target_of_extension(const std::filesystem::path& path);

/// Only an extension that names a target goes: "BG.01" is a whole name.
std::filesystem::path without_extension(std::filesystem::path path);

} // namespace lazuli::command
