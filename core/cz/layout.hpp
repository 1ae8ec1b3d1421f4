// What readers and writers of CZ files share. See docs/format-cz.md.
#pragma once

#include "ground/byte_reader.hpp"
#include "pixels/codec.hpp"

#include <lazuli/cz.hpp>

namespace lazuli::cz {

extern const Codec codec;

Match match_cz(Bytes file) noexcept;

/// Reads no more than the 15 bytes that every header has.
Size read_size(Bytes file, const Limits& limits);

/// Leaves `reader`, which is at the start of the file, at the end of the header.
Header take_header(ByteReader& reader, const Limits& limits);

/// 4, 8, 24 or 32.
inline unsigned bits_per_pixel(const Header& header) {
    return header.depth > 32 ? 8U : header.depth;
}

/// The size of the pixel data before compression.
inline std::uint64_t raw_size(const Header& header) {
    return (header.size.area() * bits_per_pixel(header) + 7) / 8;
}

/// CZ3 and CZ4 store a row as its difference from the one above, but for the first of each third.
inline bool is_difference_row(const Header& header, std::uint32_t y) {
    return header.version >= 3 && y % ((header.size.height + 2) / 3) != 0;
}

} // namespace lazuli::cz
