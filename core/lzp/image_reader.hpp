// A single image of an LZP file: the flat picture, or a layer.
#pragma once

#include "common/byte_reader.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::lzp {

/// What an image starts with in either compression.
struct ImageHeader {
    Size size;
    Bytes caption;
};

ImageHeader read_image_header(ByteReader& reader, const Limits& limits);

// These start after the ImageHeader and leave `reader` at the end of the image.
Picture open_rle_image(ByteReader& reader, Size size);
Picture open_zstream_image(ByteReader& reader, Size size);

inline Picture open_image(ByteReader& reader, Size size, Compression compression) {
    return compression == Compression::Rle ? open_rle_image(reader, size)
                                           : open_zstream_image(reader, size);
}

} // namespace lazuli::lzp
