#pragma once

#include "lzp/rle/instructions.hpp"

namespace lazuli::lzp::rle {

enum class Status : std::uint8_t { Running, Ended, Reserved, Incomplete, Zeros };

/// A position in an RLE stream, with all that the stream remembers.
struct Cursor {
    const std::uint8_t* in = nullptr;
    const std::uint8_t* end = nullptr;
    std::size_t long_count = 0;
    std::size_t medium_count = 0;
    std::uint8_t packed_value = initial_packed_value;
    /// Once it is not Running, `in` stays at the instruction that stopped the stream.
    Status status = Status::Running;
};

/// Carries out one instruction, which writes at most max_long bytes, and returns their end.
std::uint8_t* step(Cursor& cursor, std::uint8_t* out);

} // namespace lazuli::lzp::rle
