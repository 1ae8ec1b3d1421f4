// Pixels, into and out of ImageMagick's cache.
#pragma once

#include "host/magick.hpp"

#include <lazuli/cz.hpp>

namespace lazuli::magick {

/// Makes `frame` an 8-bit frame of `size`, which has no pixels yet.
void set_frame_size(Frame* frame, Size size, bool with_alpha = true);

/// What a frame's page geometry says.
struct Page {
    Size canvas;
    Point offset;

    bool operator==(const Page&) const = default;
};

void set_page(Frame* frame, Page page);
/// If the frame has no canvas, its own size is the canvas.
Page page_of(const Frame* frame);
Size size_of(const Frame* frame);

// Call set_frame_size() before these.
void store_pixels(const Host& host, const Picture& picture, Frame* frame);
void store_palette(const Host& host, std::span<const Rgba> palette, Frame* frame);
void store_indexed(const Host& host, const cz::IndexedImage& image, Frame* frame);

/// Multiplies alpha at the full precision of the pixel cache, so that a division can undo it.
void scale_alpha(const Host& host, Frame* frame, double factor);

/// Returns the pixels as 8-bit sRGB, whatever the frame's depth and colour space are. An edit of a
/// template keeps its values if its profile was only assigned.
Image load_pixels(const Host& host, Frame* frame, const Image* template_pixels = nullptr);
/// In sRGB too. Empty if the frame has no colormap.
std::vector<Rgba> load_palette(const Host& host, const Frame* frame);
/// Empty unless the frame is indexed.
std::vector<std::uint8_t> load_indices(const Host& host, Frame* frame);

/// Records the format that the file's content has, whatever its extension says.
inline void set_format(Frame* frame, const std::string& name) {
    CopyMagickString(static_cast<char*>(frame->magick), name.c_str(), sizeof frame->magick);
}

} // namespace lazuli::magick
