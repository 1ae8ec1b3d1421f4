#include "pictures/change.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// Counts pixels, and keeps the rectangle around them.
struct Bounds {
    std::uint64_t count = 0;
    std::uint32_t left = UINT32_MAX;
    std::uint32_t top = UINT32_MAX;
    std::uint32_t right = 0;
    std::uint32_t bottom = 0;

    void add(std::uint32_t x, std::uint32_t y) {
        ++count;
        left = std::min(left, x);
        top = std::min(top, y);
        right = std::max(right, x);
        bottom = y;
    }
};

std::span<const Rgba> row_or_nothing(ConstPixelView pixels, std::uint32_t y) {
    return y < pixels.size.height ? pixels.row(y) : std::span<const Rgba>();
}

PixelChange measure_pixels(ConstPixelView old_pixels, ConstPixelView new_pixels) {
    Bounds visible;
    Bounds invisible;
    for (std::uint32_t y = 0; y < std::max(old_pixels.size.height, new_pixels.size.height); ++y) {
        const auto old_row = row_or_nothing(old_pixels, y);
        const auto new_row = row_or_nothing(new_pixels, y);
        for (std::uint32_t x = 0; x < std::max(old_row.size(), new_row.size()); ++x) {
            const Rgba before = x < old_row.size() ? old_row[x] : Rgba{};
            const Rgba after = x < new_row.size() ? new_row[x] : Rgba{};
            if (before != after) {
                (before.a == 0 && after.a == 0 ? invisible : visible).add(x, y);
            }
        }
    }
    const Bounds& counted = visible.count > 0 ? visible : invisible;
    PixelChange change{old_pixels.size, new_pixels.size, counted.count};
    if (counted.count > 0) {
        change.is_invisible = visible.count == 0;
        change.corner = {static_cast<std::int32_t>(counted.left),
                         static_cast<std::int32_t>(counted.top)};
        change.area = {counted.right - counted.left + 1, counted.bottom - counted.top + 1};
    }
    return change;
}

std::optional<cz::Header> header_if_any(Bytes file) {
    return cz::sniff_version(file) ? std::optional(cz::read_header(file)) : std::nullopt;
}

} // namespace

PictureChange measure_change(Bytes old_file, const Image& old_pixels, Bytes file,
                             const Image& pixels) {
    return {measure_pixels(old_pixels.view(), pixels.view()), header_if_any(old_file),
            header_if_any(file)};
}

} // namespace lazuli::command
