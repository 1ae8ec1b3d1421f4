#pragma once

#include "helpers/bytes.hpp"

#include <libdeflate.h>
#include <png.h>

#include <optional>
#include <string_view>

namespace lazuli::command {

constexpr std::string_view png_signature{"\x89PNG\r\n\x1A\n"};
constexpr std::size_t png_signature_size = png_signature.size();
constexpr std::string_view png_end{"\0\0\0\0IEND\xAE\x42\x60\x82", 12};

struct Chunk {
    std::string_view type;
    Bytes data;
    Bytes checked; ///< The type and the data, which the checksum covers.
    std::uint32_t checksum;

    [[nodiscard]] bool is_whole() const {
        return libdeflate_crc32(0, checked.data(), checked.size()) == checksum;
    }
};

/// Takes one chunk off the front of `chunks`. Nothing if that chunk is cut off.
inline std::optional<Chunk> take_chunk(Bytes& chunks) {
    constexpr std::size_t framing = 12;
    if (chunks.size() < framing || png_get_uint_32(chunks.data()) > chunks.size() - framing) {
        return std::nullopt;
    }
    const Bytes checked = chunks.subspan(4, 4 + std::size_t{png_get_uint_32(chunks.data())});
    chunks = chunks.subspan(checked.size() + 8);
    return Chunk{text_of(checked.first(4)), checked.subspan(4), checked,
                 png_get_uint_32(checked.data() + checked.size())};
}

/// The data of the first such chunk. As in libpng, a damaged chunk does not count.
inline std::optional<Bytes> find_chunk(Bytes file, std::string_view type) {
    Bytes chunks = file.subspan(std::min(png_signature_size, file.size()));
    for (auto chunk = take_chunk(chunks); chunk; chunk = take_chunk(chunks)) {
        if (chunk->type == type && chunk->is_whole()) {
            return chunk->data;
        }
        if (chunk->type == "IEND") {
            break;
        }
    }
    return std::nullopt;
}

} // namespace lazuli::command
