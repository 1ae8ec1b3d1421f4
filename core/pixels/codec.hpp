#pragma once

#include "ground/errors.hpp"

#include <lazuli/file.hpp>

#include <algorithm>
#include <string_view>

namespace lazuli {

enum class Match { No, TooShortToTell, Yes };

/// What a format gives the front door. The table of these is in front/file.cpp.
struct Codec {
    Format format;
    const char* name;           ///< As in "a CZ picture".
    std::string_view signature; ///< How its files start, but for the oldest of LZP.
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

/// Says that `file` is not `what`, or else too short to tell.
[[noreturn]] inline void refuse_file(Bytes file, bool too_short, const char* what) {
    const Place header{"file header", 0};
    if (file.empty()) {
        throw CutOffError("the file is empty", 1);
    }
    if (too_short) {
        throw CutOffError(
            header.describe("cut off after " + std::to_string(file.size()) + " bytes"),
            file.size() + 1);
    }
    header.fail(ErrorKind::NotThisFormat, std::string("not ") + what);
}

/// For a format's own entry points.
inline void require_format(Bytes file, const Codec& codec) {
    if (const Match match = codec.match(file); match != Match::Yes) {
        refuse_file(file, match == Match::TooShortToTell, codec.name);
    }
}

} // namespace lazuli
