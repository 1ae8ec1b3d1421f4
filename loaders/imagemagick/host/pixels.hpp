// Pixels, into and out of ImageMagick's cache.
#pragma once

#include "host/magick.hpp"

#include <lazuli/cz.hpp>

namespace lazuli::magick {

/// Makes `frame` an 8-bit frame of `size`, which has no pixels yet.
void shape_frame(Frame* frame, Size size, bool with_alpha = true);

/// What a frame's page geometry says.
struct Page {
    Size canvas;
    Point offset;

    bool operator==(const Page&) const = default;
};

void set_page(Frame* frame, Page page);
/// Without a canvas, it is the frame's size.
Page page_of(const Frame* frame);
Size size_of(const Frame* frame);

// The frame must have been shaped.
void store_pixels(const Host& host, const Picture& picture, Frame* frame);
void store_palette(const Host& host, std::span<const Rgba> palette, Frame* frame);
void store_indexed(const Host& host, const cz::IndexedImage& image, Frame* frame);

/// At the precision of the cache, so that it can be undone.
void scale_alpha(const Host& host, Frame* frame, double factor);

/// Any frame, as 8-bit sRGB.
Image load_pixels(const Host& host, Frame* frame);
/// Empty if the frame has no colormap.
std::vector<Rgba> load_palette(const Frame* frame);
/// Empty unless the frame is indexed.
std::vector<std::uint8_t> load_indices(const Host& host, Frame* frame);

/// Says what the file turned out to be, whatever it was called.
inline void set_format(Frame* frame, const std::string& name) {
    CopyMagickString(static_cast<char*>(frame->magick), name.c_str(), sizeof frame->magick);
}

} // namespace lazuli::magick
