// A ZStream image, from the end of its caption on.
#pragma once

#include "ground/byte_reader.hpp"
#include "ground/byte_writer.hpp"

#include <lazuli/picture.hpp>

namespace lazuli::lzp {

/// Leaves `reader` at the end of the image.
Picture open_zstream_image(ByteReader& reader, Size size);
/// Whether the image's header says that it has no pixel to store.
bool is_blank_zstream_image(ByteReader reader, Size size);
void append_zstream_image(const Picture& picture, ByteWriter& out);

} // namespace lazuli::lzp
