#pragma once

#include <lazuli/file.hpp>

#include <algorithm>
#include <string_view>

namespace lazuli {

enum class Match { No, TooShortToTell, Yes };

/// What a format gives the front door. The table of these is in file.cpp.
struct Codec {
    Format format;
    Match (*match)(Bytes file) noexcept;
    Size (*read_size)(Bytes file, const Limits& limits);
    Picture (*open_picture)(Bytes file, const Limits& limits);
    Bytes (*find_thumbnail)(Bytes file, const Limits& limits); ///< Null if the format has none.
};

inline Match match_magic(Bytes file, std::string_view magic) noexcept {
    const std::size_t length = std::min(file.size(), magic.size());
    if (!std::ranges::equal(file.first(length), magic.substr(0, length))) {
        return Match::No;
    }
    return length == magic.size() ? Match::Yes : Match::TooShortToTell;
}

/// For a format's own entry points: fails unless `file` is of `format`.
void require_format(Bytes file, Format format, const char* name);

} // namespace lazuli
