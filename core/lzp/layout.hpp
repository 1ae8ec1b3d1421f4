// Constants of the LZP container that readers and writers share. See docs/format-lzp.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lazuli::lzp {

constexpr std::string_view file_magic{"LazPaint\0\0\0\0", 12};
constexpr std::uint32_t file_header_size = 48;

namespace file_flag {
constexpr std::uint32_t compression_mask = 0xFF;
constexpr std::uint32_t zstream = 1;
constexpr std::uint32_t rle = 2;
constexpr std::uint32_t has_thumbnail = 0x100;
} // namespace file_flag

/// Lazuli's own bound, so that a list of names stays small.
constexpr std::uint32_t max_caption_size = 65'535;

/// The caption of the flat image in a file that has a stack.
constexpr std::string_view caption_before_stack = "Preview";

constexpr std::string_view stack_magic{"TBGRALayeredBitmap\x1A\0", 20};

namespace stack_flag {
constexpr std::uint32_t linear_blend = 1;
constexpr std::uint32_t rle = 2;
} // namespace stack_flag

constexpr std::uint32_t layer_is_visible = 1;
constexpr std::int32_t no_layer_id = INT32_MAX;
constexpr std::int32_t no_selected_layer = -1;

} // namespace lazuli::lzp
