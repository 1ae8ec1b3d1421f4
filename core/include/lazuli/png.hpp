#pragma once

#include <lazuli/image.hpp>

namespace lazuli {

/// A PNG file of 8-bit RGBA, with the colours under transparent pixels. `level` is zlib's.
[[nodiscard]] LAZULI_API std::vector<std::uint8_t> write_png(ConstPixelView pixels, int level = 6);

} // namespace lazuli
