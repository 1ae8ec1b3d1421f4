#pragma once

#include "helpers/bytes.hpp"
#include "helpers/color.hpp"

#include <lazuli/cz.hpp>

namespace lazuli::command {

bool is_png(Bytes file);

/// Reads only the header.
Size png_size(Bytes file);

struct DecodedPng {
    Image image;
    cz::IndexedImage indexed; ///< Empty unless the file has a palette.
};

/// The samples as they are stored, with no gamma or profile applied. 16 bits are rounded to 8.
DecodedPng decode_png(Bytes file);

/// The same samples with all their bits, for a file of 16 bits that has decoded.
std::vector<WideColor> decode_wide_png(Bytes file);

/// In sRGB, and upright. An edit of a template keeps its samples if its profile was only assigned.
DecodedPng decode_png_as_it_looks(Bytes file, const Image* template_pixels = nullptr);

/// For a file that has decoded. The copy ends properly, even if the file does not.
Buffer copy_of_png(Bytes file);

enum class Effort { Fast, Small };

/// A PNG cannot be empty, so a picture of 0x0 becomes a transparent pixel.
Image pixels_for_png(const Picture& picture);

/// Writes RGB if the picture is opaque, and else RGBA.
Buffer encode_png(const Image& image, Effort effort);
/// An editor erases to transparency only in a picture that has alpha.
Buffer encode_rgba_png(const Image& image, Effort effort);
Buffer encode_png(const cz::IndexedImage& image, Effort effort);

/// Turns and mirrors the picture as its EXIF data asks. A PNG file made from a photograph has that.
void turn_upright(DecodedPng& png, Bytes exif);

} // namespace lazuli::command
