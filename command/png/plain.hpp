#pragma once

#include <lazuli/image.hpp>

#include <optional>

namespace lazuli::command {

/// A faster decoder for what editors usually save: 8-bit RGB or RGBA that is not interlaced. It
/// returns nothing for any other file, or for a damaged one, and libpng then reads the file. `size`
/// comes from the header, and is within the limits.
std::optional<Image> decode_plain_png(Bytes file, Size size);

} // namespace lazuli::command
