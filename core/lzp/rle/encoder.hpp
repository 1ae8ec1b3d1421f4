#pragma once

#include "ground/byte_writer.hpp"

namespace lazuli::lzp::rle {

/// Appends `plane` as one RLE stream, with its size in front. `plane` needs kernel_slack.
void append_stream(Bytes plane, ByteWriter& out);

} // namespace lazuli::lzp::rle
