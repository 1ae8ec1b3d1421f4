// The PNG that a file embeds as its preview, through libpng.
#pragma once

#include "common/errors.hpp"

#include <lazuli/picture.hpp>

#include <vector>

namespace lazuli {

Picture open_png(Bytes stored, Place place, const Limits& limits);

std::vector<std::uint8_t> encode_png(const Image& image);

} // namespace lazuli
