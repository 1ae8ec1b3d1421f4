// Frames in the form that ImageMagick's PSD coder uses. The merged picture comes first, and then
// each layer. A layer's alpha is multiplied by its opacity, and an artifact records the opacity.
#pragma once

#include "lzp/coder.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

void make_psd_frames(const Host& host, const Picture& flat, const lzp::Stack& stack, Frame* first);

/// Whether the first frame is the merged picture of the layers that follow it.
bool starts_with_merged_picture(FrameList frames);
bool is_psd_layer(const Frame* frame);

/// Undoes that multiplication, and returns the layer's pixels and its opacity.
std::pair<Image, std::uint8_t> unfold_opacity(const Host& host, Frame* frame);

} // namespace lazuli::magick
