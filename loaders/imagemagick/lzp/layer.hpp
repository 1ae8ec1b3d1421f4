// The layer that a frame stands for.
//
// A frame's properties may be out of date. For example, merged layers keep the properties of the
// first layer, and PNG files store them. So the reader records the values that it has set, and the
// writer can tell them from values that the user has set.
#pragma once

#include "host/pixels.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

/// Records those values. Call it after the frame's size, page and properties are set.
void note_as_read(const Host& host, Frame* frame);

struct Geometry {
    Size size;
    Page page;
};

/// Nothing if the frame never was a layer.
std::optional<Geometry> geometry_as_read(const Host& host, const Frame* frame);

void mark_as_read_alone(Frame* frame);
bool was_read_alone(const Frame* frame);

/// Converts one of several frames.
lzp::Layer to_layer(const Host& host, Frame* frame, std::size_t index);

/// Converts a frame that is written alone. Nothing if it is a plain picture and not a layer.
std::optional<lzp::Stack> to_lone_layer(const Host& host, Frame* frame);

/// The name for a frame that is written alone. A flat painting keeps that of its one layer.
std::string lone_name(const Host& host, const Frame* frame);

} // namespace lazuli::magick
