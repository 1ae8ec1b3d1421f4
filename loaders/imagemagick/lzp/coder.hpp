#pragma once

#include "host/blob.hpp"
#include "host/pixels.hpp"

namespace lazuli::magick {

using FrameList = std::span<Frame* const>;

/// Fills `frame`, and may append others.
void read_lzp(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_lzp(const Host& host, FrameList frames);

/// The flat picture of an LZP file has this artifact. Its value says what the file holds besides,
/// such as "4 layers".
constexpr const char* flattened_mark = "lazuli:flattened";

} // namespace lazuli::magick
