#pragma once

#include "host/items.hpp"

namespace lazuli::gimp {

/// Writes `image` as an LZP file, and does not change it.
void export_painting(ImageHandle image, const std::string& path);

} // namespace lazuli::gimp
