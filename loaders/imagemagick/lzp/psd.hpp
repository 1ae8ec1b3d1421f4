// Frames as ImageMagick's PSD coder has them: the merged picture first, and then each layer, with
// its opacity folded into its alpha and noted in an artifact.
#pragma once

#include "lzp/coder.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

void make_psd_frames(const Host& host, const Picture& flat, const lzp::Stack& stack, Frame* first);

/// Whether `frame` only repeats the layers that follow it.
bool is_merged_picture(const Frame* frame);
bool is_psd_layer(const Frame* frame);

/// The pixels of such a layer as they were stored, and its opacity.
std::pair<Image, std::uint8_t> unfold_opacity(const Host& host, Frame* frame);

} // namespace lazuli::magick
