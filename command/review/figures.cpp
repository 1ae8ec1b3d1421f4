#include "review/figures.hpp"

#include <lazuli/cz_edit.hpp>
#include <lazuli/reduce.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

constexpr std::uint32_t preview_side = 640;

// The palette of a difference has these greys from light to dark, and then the two marks.
constexpr std::uint8_t greys = 16;
constexpr std::uint8_t slight_index = greys;
constexpr std::uint8_t clear_index = greys + 1;

std::vector<Rgba> palette_of_a_difference() {
    std::vector<Rgba> palette;
    for (int step = 0; step < greys; ++step) {
        const auto level = static_cast<std::uint8_t>(255 - 5 * step);
        palette.push_back({level, level, level, 255});
    }
    palette.insert(palette.end(), {slight_change, clear_change});
    return palette;
}

std::uint8_t index_for(Rgba before, Rgba after) {
    if (before != after) {
        return cz::look_different(before, after) ? clear_index : slight_index;
    }
    // On a middle grey, both black and white letters show.
    const int brightness = (after.r + 2 * after.g + after.b) / 4;
    const int shown = (brightness * after.a + 128 * (255 - after.a)) / 255;
    return static_cast<std::uint8_t>((255 - shown) * greys / 256);
}

/// Each pixel gets the highest index that it covers, so that even one changed pixel shows.
cz::IndexedImage shrunk(const cz::IndexedImage& full, Size size) {
    cz::IndexedImage small{size, full.palette, Buffer(size.area())};
    auto index = full.indices.begin();
    for (std::uint64_t y = 0; y < full.size.height; ++y) {
        std::uint8_t* row = &small.indices[y * size.height / full.size.height * size.width];
        for (std::uint64_t x = 0; x < full.size.width; ++x) {
            std::uint8_t& highest = row[x * size.width / full.size.width];
            highest = std::max(highest, *index++);
        }
    }
    return small;
}

/// `shrink(size)` makes the smaller copy, if one is needed.
Figure add(const auto& picture, Size size, ReviewFolder& folder, const auto& shrink) {
    const std::string address = folder.add_png(encode_png(picture, Effort::Fast));
    const Size preview = fit(size, preview_side);
    return {size, address, preview,
            preview == size ? address : folder.add_png(encode_png(shrink(preview), Effort::Fast))};
}

} // namespace

Figure add_figure(const Image& picture, ReviewFolder& folder) {
    return add(picture, picture.size(), folder, [&](Size size) {
        Image small(size);
        reduce(Picture(picture.view()), small.view());
        return small;
    });
}

std::optional<Figure> add_difference(const Image& old, const Image& now, ReviewFolder& folder) {
    const Size size{std::max(old.size().width, now.size().width),
                    std::max(old.size().height, now.size().height)};
    if (size.area() > Limits().max_pixels) {
        return std::nullopt;
    }
    cz::IndexedImage marked{size, palette_of_a_difference()};
    marked.indices.reserve(size.area());
    for (std::uint32_t y = 0; y < size.height; ++y) {
        for (std::uint32_t x = 0; x < size.width; ++x) {
            marked.indices.push_back(
                index_for(old.view().at_or_transparent(x, y), now.view().at_or_transparent(x, y)));
        }
    }
    return add(marked, size, folder, [&](Size preview) { return shrunk(marked, preview); });
}

} // namespace lazuli::command
