#pragma once

#include "common/byte_reader.hpp"

#include <lazuli/lzp.hpp>

namespace lazuli::lzp {

struct StackHeader {
    std::uint32_t layer_count = 0;
    std::int32_t selected = 0;
    std::uint32_t flags = 0;
    Size canvas;                        ///< 0x0 in the older, short header.
    std::uint64_t directory_offset = 0; ///< From the start of the stack; 0 if there is none.
};

/// Leaves `reader` at the first layer.
StackHeader read_stack_header(ByteReader& reader);

Matrix read_matrix(ByteReader& reader);

} // namespace lazuli::lzp
