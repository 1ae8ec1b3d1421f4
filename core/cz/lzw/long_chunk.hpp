#pragma once

#include "cz/lzw/codes.hpp"
#include "ground/block.hpp"

#include <array>
#include <variant>

namespace lazuli::cz {

/// Decodes a chunk piece by piece, through a dictionary, and so without keeping its output. That
/// is for plain pictures, where one chunk can give a gigabyte.
class LongChunk {
public:
    static constexpr std::size_t piece_size = 16;
    /// Each string is at most one byte longer than an earlier one.
    static constexpr std::size_t max_overshoot = BitCodes::code_space + piece_size;

    LongChunk(Bytes chunk, CodeForm form, Place place);

    /// Decodes whole strings until they make `wanted` bytes or the chunk ends, and returns their
    /// length. It may write max_overshoot bytes more than wanted.
    std::size_t decode(std::uint8_t* out, std::size_t wanted);

private:
    /// A string, as its last piece and the code of all whole pieces before that.
    struct Entry {
        std::array<std::uint8_t, piece_size> last_piece;
        std::uint32_t earlier_pieces;
        std::uint32_t length;
        std::uint8_t first_byte;
    };

    template <typename Codes>
    std::size_t decode(Codes& codes, std::uint8_t* out, std::size_t wanted);
    void define_newest(std::uint8_t last_byte);
    void spell(const Entry& string, std::uint8_t* out) const;

    std::variant<WordCodes, BitCodes> codes_;
    Place place_;
    Scratch<Entry> entries_;
    std::uint32_t newest_ = literal_codes; ///< The code that the next byte completes.
    std::uint32_t previous_ = 0;
};

} // namespace lazuli::cz
