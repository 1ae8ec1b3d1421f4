// Files spelled out byte by byte, so that the readers are tested apart from the writers.
#pragma once

#include "support/samples.hpp"

namespace lazuli::test {

Buffer operator+(Buffer a, const Buffer& b);
Buffer repeated(const Buffer& bytes, std::size_t count);

// Little-endian fields.
Buffer u16s(std::initializer_list<std::int64_t> values);
Buffer u32s(std::initializer_list<std::int64_t> values);
Buffer u64s(std::initializer_list<std::int64_t> values);

Buffer text(std::string_view characters);
/// With its size in front.
Buffer sized(const Buffer& bytes);
Buffer deflated(const Buffer& bytes);
Buffer patched(Buffer file, std::size_t offset, const Buffer& bytes);

Image image_of(Size size, std::initializer_list<Rgba> pixels);

/// `body` is what follows the caption.
Buffer lzp_image(Size size, std::string_view caption, const Buffer& body);
/// An RLE image's body, of one opaque grey.
Buffer grey_rle(Size size, std::uint8_t grey);
/// An RLE file with no thumbnail. Its flat image starts at byte 48.
Buffer lzp_file(Size size, const Buffer& flat_body, const Buffer& stack = {});
/// `rest` is the header's fields from the flags on.
Buffer lzp_stack(std::uint32_t layer_count, const Buffer& rest, const Buffer& layers);

/// The 15 bytes that every header has, and then `extra`.
Buffer cz_header(int version, Size size, int depth, const Buffer& extra = {});

} // namespace lazuli::test
