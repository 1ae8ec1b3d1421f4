// The layer that a frame stands for.
//
// Properties outlive their truth: a merge gives its result those of the first frame, and PNG files
// store them. So the reader notes what it has set, and the writer can tell that from the user's.
#pragma once

#include "host/pixels.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

/// Call it once the frame's size, page and properties are set.
void note_as_read(const Host& host, Frame* frame);

struct Geometry {
    Size size;
    Page page;
};

/// Nothing if the frame never was a layer.
std::optional<Geometry> geometry_as_read(const Host& host, const Frame* frame);

void mark_as_read_alone(Frame* frame);

/// For one of several frames.
lzp::Layer to_layer(const Host& host, Frame* frame, std::size_t index);

/// For a lone frame. Nothing if it is just a picture.
std::optional<lzp::Stack> to_lone_layer(const Host& host, Frame* frame);

std::string layer_name(const Host& host, const Frame* frame, std::size_t index);

} // namespace lazuli::magick
