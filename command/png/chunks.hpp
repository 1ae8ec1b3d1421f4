#pragma once

#include "helpers/bytes.hpp"

#include <libdeflate.h>
#include <png.h>

#include <memory>
#include <optional>
#include <string_view>

namespace lazuli::command {

constexpr std::size_t png_signature_size = 8;

struct Chunk {
    std::string_view type;
    Bytes data;
    Bytes checked; ///< The type and the data, which the checksum covers.
    std::uint32_t checksum;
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

/// Returns the decompressed size, or 0 if the zlib stream is damaged or does not fit.
inline std::size_t inflate_into(std::span<std::uint8_t> room, Bytes stream) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    std::size_t size = 0;
    const bool done = inflater && libdeflate_zlib_decompress(
                                      inflater.get(), stream.data(), stream.size(), room.data(),
                                      room.size(), &size) == LIBDEFLATE_SUCCESS;
    return done ? size : 0;
}

} // namespace lazuli::command
