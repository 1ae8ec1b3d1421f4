#pragma once

#include "host/items.hpp"

namespace lazuli::gimp {

ImageHandle load(const std::string& path);

/// A small picture, and facts about the whole file.
struct Preview {
    ImageHandle image{};
    Size size{};
    std::size_t layers = 1;
};

Preview load_preview(const std::string& path, int side);

} // namespace lazuli::gimp
