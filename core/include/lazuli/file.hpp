// The front door: what every format has in common. Each step stands alone and takes the file from
// its first byte; a prefix is enough if it holds what that step needs.
#pragma once

#include <lazuli/limits.hpp>
#include <lazuli/picture.hpp>

#include <optional>

namespace lazuli {

enum class Format { Lzp, Cz };

struct Info {
    Format format{};
    Size size;
};

/// So much of a file's start is always enough for sniff() and read_info().
constexpr std::size_t max_info_bytes = 2'048;

/// The format that `file` begins like, if any.
[[nodiscard]] LAZULI_API std::optional<Format> sniff(Bytes file) noexcept;

/// Whether `start` agrees with a format's signature as far as it goes. Almost any few bytes might
/// begin an LZP file that has none, so only these are worth a long wait for more.
[[nodiscard]] LAZULI_API bool begins_a_signature(Bytes start) noexcept;

/// Reads the header alone.
[[nodiscard]] LAZULI_API Info read_info(Bytes file, const Limits& limits = {});

/// The picture that a viewer shows. Checks that all of its bytes are there, and decodes none.
[[nodiscard]] LAZULI_API Picture open_picture(Bytes file, const Limits& limits = {});

/// The embedded PNG as it is stored, unchecked. Empty if there is none.
[[nodiscard]] LAZULI_API Bytes find_thumbnail(Bytes file, const Limits& limits = {});

/// The embedded PNG as a picture, of at most 1,024 pixels a side.
[[nodiscard]] LAZULI_API std::optional<Picture> open_thumbnail(Bytes file,
                                                               const Limits& limits = {});

} // namespace lazuli
