// The directory as it lies in a file.
#pragma once

#include "ground/byte_reader.hpp"
#include "ground/byte_writer.hpp"

#include <lazuli/lzp_directory.hpp>

namespace lazuli::lzp {

constexpr std::string_view directory_magic{"TMemDirectory\x1A\0\0", 16};

namespace entry_flag {
constexpr std::uint16_t directory = 1;
constexpr std::uint16_t compressed = 2;
constexpr std::uint16_t small = 0x8000;
} // namespace entry_flag

Directory read_directory_at(const ByteReader& structure, const Limits& limits);
void append_directory(const Directory& directory, const Limits& limits, ByteWriter& out);

} // namespace lazuli::lzp
