#pragma once

#include <lazuli/picture.hpp>

namespace lazuli {

/// `size` shrunk to at most `max_side` a side. Keeps the aspect ratio, never enlarges, and never
/// takes a side down to 0.
[[nodiscard]] LAZULI_API Size fit(Size size, std::uint32_t max_side) noexcept;

/// Fills `target`, which must be no larger than `picture` either way, with the alpha-weighted mean
/// of the area that each of its pixels covers. The full picture is never held in memory.
LAZULI_API void reduce(const Picture& picture, PixelView target);

} // namespace lazuli
