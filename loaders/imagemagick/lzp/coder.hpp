#pragma once

#include "host/blob.hpp"
#include "host/pixels.hpp"

namespace lazuli::magick {

using FrameList = std::span<Frame* const>;

/// Fills `frame`, and may append others.
void read_lzp(const Host& host, Input& input, Frame* frame);
std::vector<std::uint8_t> encode_lzp(const Host& host, FrameList frames);

// Artifacts of the frames that are read.

/// The same for all frames of one painting.
constexpr const char* painting_mark = "lazuli:painting";
/// The index of the layer that the frame was read as.
constexpr const char* layer_mark = "lazuli:layer";
/// On a flat picture, what its file holds besides, such as "4 layers".
constexpr const char* flattened_mark = "lazuli:flattened";

} // namespace lazuli::magick
