#pragma once

#include "cz/lzw/long_chunk.hpp"

#include <optional>

namespace lazuli::cz {

/// The chunks of a file, known to lie within it.
struct Chunks {
    CodeForm form;
    ByteReader table;
    ByteReader data;
    std::uint32_t raw_size; ///< What the picture needs of them.

    /// `reader` is at the chunk count.
    static Chunks locate(ByteReader reader, CodeForm form, std::uint64_t raw_size);
};

/// The chunks' output, joined. They are decoded one at a time, as their bytes are asked for.
class LzwReader {
public:
    /// A row of the widest picture.
    static constexpr std::size_t max_take = 65'535 * sizeof(Rgba);
    /// A chunk that gives more than this is left to LongChunk.
    static constexpr std::uint32_t max_held_chunk = 32 << 20;

    explicit LzwReader(const Chunks& chunks);

    /// The next `count` bytes, with kernel_slack readable bytes after them. They last until the
    /// next take. All takes together must stay within the raw size.
    const std::uint8_t* take(std::size_t count);

private:
    /// Each returns how many bytes it has added to the window.
    std::size_t decode_next_chunk();
    std::size_t continue_long_chunk(LongChunk& chunk, std::size_t wanted);

    Chunks chunks_;
    std::optional<LongChunk> long_chunk_;
    /// The 256 byte values, for literals to be copied from, and then the output.
    Scratch<std::uint8_t> window_;
    /// For each code, where in the window its string starts.
    Scratch<std::uint32_t> starts_;
    std::uint32_t taken_;   ///< An offset in the window,
    std::uint32_t decoded_; ///< and another.
    std::uint32_t still_to_decode_;
};

} // namespace lazuli::cz
