#pragma once

#include "host/blob.hpp"
#include "host/pixels.hpp"

namespace lazuli::magick {

using FrameList = std::span<Frame* const>;

/// Fills `frame`, and may append others.
void read_lzp(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_lzp(const Host& host, FrameList frames);

/// The artifact of an LZP file's flat picture. It says what the picture lacks.
constexpr const char* flattened_mark = "lazuli:flattened";

} // namespace lazuli::magick
