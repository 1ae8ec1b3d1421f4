#include "helpers/hash.hpp"

#include <lazuli/text.hpp>

#include <bit>
#include <charconv>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace lazuli {

Hash hash_of_all(const Filler& fill) {
    XXH3_state_t state{};
    XXH3_128bits_reset(&state);
    fill([&](Bytes piece) { XXH3_128bits_update(&state, piece.data(), piece.size()); });
    XXH128_canonical_t digest{};
    XXH128_canonicalFromHash(&digest, XXH3_128bits_digest(&state));
    return std::bit_cast<Hash>(digest);
}

std::string hash_text(const Hash& hash) {
    return to_hex(hash, Letters::Small);
}

std::optional<Hash> hash_from_text(std::string_view text) {
    Hash hash{};
    for (std::size_t at = 0; at < hash.size() && 2 * at + 2 <= text.size(); ++at) {
        const std::string_view digits = text.substr(2 * at, 2);
        std::from_chars(digits.data(), digits.data() + digits.size(), hash.at(at), 16);
    }
    return hash_text(hash) == text ? std::optional(hash) : std::nullopt;
}

Filler with_hash(Filler fill, Hash& hash) {
    return [fill = std::move(fill), &hash](const Sink& sink) {
        hash = hash_of_all([&](const Sink& add_to_hash) {
            fill([&](Bytes piece) {
                add_to_hash(piece);
                sink(piece);
            });
        });
    };
}

} // namespace lazuli
