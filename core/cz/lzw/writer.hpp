#pragma once

#include "cz/lzw/layout.hpp"
#include "ground/byte_writer.hpp"

namespace lazuli::cz {

/// Appends the chunk count, the chunk table and the chunks.
void append_chunks(Bytes raw, CodeForm form, ByteWriter& out);

} // namespace lazuli::cz
