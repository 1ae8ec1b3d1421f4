// Frames in the form that ImageMagick's PSD coder uses. The merged picture comes first, and then
// each layer. A layer's alpha is multiplied by its opacity, and an artifact records the opacity.
#pragma once

#include "lzp/coder.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

void make_psd_frames(const Host& host, const Picture& flat, const lzp::Stack& stack, Frame* first);

/// Whether `frame` is the merged picture of the layers that follow it.
bool is_merged_picture(const Frame* frame);
bool is_psd_layer(const Frame* frame);

/// Undoes that multiplication, and returns the layer's pixels and its opacity.
std::pair<Image, std::uint8_t> unfold_opacity(const Host& host, Frame* frame);

} // namespace lazuli::magick
