// An RLE image, from the end of its caption on.
#pragma once

#include "ground/byte_reader.hpp"
#include "ground/byte_writer.hpp"

#include <lazuli/picture.hpp>

namespace lazuli::lzp {

namespace plane_flag {
constexpr std::uint8_t green_is_red = 0x01;
constexpr std::uint8_t blue_is_red = 0x02;
constexpr std::uint8_t blue_is_green = 0x04;
constexpr std::uint8_t opaque = 0x08;
constexpr std::uint8_t paletted = 0x10;
} // namespace plane_flag

constexpr std::size_t palette_size = 256;

/// Leaves `reader` at the end of the image.
Picture open_rle_image(ByteReader& reader, Size size);
/// check_for_zeros(), for each stream of the image.
void check_rle_image_for_zeros(ByteReader reader, Size size);
void append_rle_image(const Picture& picture, ByteWriter& out);

} // namespace lazuli::lzp
