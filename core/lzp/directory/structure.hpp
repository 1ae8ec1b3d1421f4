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

/// Gets the path of an entry, such as "/originals/{GUID}", and what is wrong with it.
using DamageListener = std::function<void(const std::string& path, const Error& cause)>;

/// The path of an entry of the top two levels. Very long names are cut.
std::string path_for_message(std::string_view parent, std::string_view name);

/// With a listener, a damaged entry of the top two levels is left out, and the others are read.
Directory read_directory_at(const ByteReader& structure, const Limits& limits,
                            const DamageListener& on_damage = {});
void append_directory(const Directory& directory, const Limits& limits, ByteWriter& out);

} // namespace lazuli::lzp
