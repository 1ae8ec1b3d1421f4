// The hash by which Lazuli recognises a file again: XXH3, with 128 bits. It finds accidents, and is
// no protection against forgery.
#pragma once

#include "helpers/whole_files.hpp"

#include <array>

namespace lazuli {

using Hash = std::array<std::uint8_t, 16>;

/// Of all the bytes that `fill` gives.
Hash hash_of_all(const Filler& fill);

/// 32 hexadecimal digits, as xxh128sum prints them.
std::string hash_text(const Hash& hash);
inline std::string hash_text(const Filler& fill) {
    return hash_text(hash_of_all(fill));
}

/// The reverse. Nothing if `text` is no such hash.
std::optional<Hash> hash_from_text(std::string_view text);

/// Passes the bytes of `fill` on, and sets `hash` when they have ended.
Filler with_hash(Filler fill, Hash& hash);

} // namespace lazuli
