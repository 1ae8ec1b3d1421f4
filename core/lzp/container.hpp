// Where the parts of an LZP file lie.
#pragma once

#include "lzp/rle/image.hpp"
#include "lzp/zstream/image.hpp"
#include "pixels/codec.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::lzp {

extern const Codec codec;

struct FileHeader {
    Size size;
    Compression compression = Compression::ZStream;
    std::uint32_t layer_count = 0;      ///< The stack states it again, and that is what counts.
    std::uint32_t thumbnail_offset = 0; ///< 0 if there is none. It ends at flat_offset.
    std::uint32_t flat_offset = 0;      ///< 0 in the old files that have no header.
    std::uint32_t stack_offset = 0;     ///< 0 if the header names none.
};

FileHeader read_file_header(Bytes file, const Limits& limits);

/// What an image starts with in either compression.
struct ImageHeader {
    Size size;
    Bytes caption;
};

ImageHeader read_image_header(ByteReader& reader, const Limits& limits);

/// Starts after the ImageHeader, and leaves `reader` at the end of the image.
inline Picture open_image(ByteReader& reader, Size size, Compression compression) {
    return compression == Compression::Rle ? open_rle_image(reader, size)
                                           : open_zstream_image(reader, size);
}

struct FlatImage {
    Bytes caption;
    Picture picture;
    std::uint64_t pixels_offset = 0; ///< The end of the caption.
    std::uint64_t end_offset = 0;
};

FlatImage open_flat_image(Bytes file, const FileHeader& header, const Limits& limits);

inline FlatImage open_flat_image(Bytes file, const Limits& limits) {
    return open_flat_image(file, read_file_header(file, limits), limits);
}

/// The stack of a file that has none: one layer, with the flat image.
Stack stack_of(const FlatImage& flat);

/// A reader at the start of the layer stack, if the file has one.
std::optional<ByteReader> find_stack(Bytes file, const Limits& limits);

} // namespace lazuli::lzp
