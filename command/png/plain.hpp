#pragma once

#include <lazuli/image.hpp>

#include <optional>

namespace lazuli::command {

/// A short cut for what editors save: 8-bit RGB or RGBA, not interlaced. Nothing for any other
/// file, or a damaged one, which libpng then judges. `size` is the header's, within the limits.
std::optional<Image> decode_plain_png(Bytes file, Size size);

} // namespace lazuli::command
