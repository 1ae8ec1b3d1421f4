#pragma once

#include "common/byte_writer.hpp"

#include <lazuli/lzp_directory.hpp>

namespace lazuli::lzp {

void append_directory(const Directory& directory, const Limits& limits, ByteWriter& out);

} // namespace lazuli::lzp
