#pragma once

#include "common/byte_writer.hpp"
#include "cz/lzw.hpp"

namespace lazuli::cz {

/// Appends the chunk count, the chunk table and the chunks.
void append_chunks(Bytes raw, CodeForm form, ByteWriter& out);

} // namespace lazuli::cz
