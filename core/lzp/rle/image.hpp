// A single image of an LZP file, from the end of its caption on.
#pragma once

#include "common/byte_writer.hpp"

#include <lazuli/picture.hpp>

namespace lazuli::lzp {

void append_rle_image(const Picture& picture, ByteWriter& out);
void append_zstream_image(const Picture& picture, ByteWriter& out);

} // namespace lazuli::lzp
