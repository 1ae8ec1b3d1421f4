#include "cz/palette/exact.hpp"

#include "pixels/color_index.hpp"

#include <algorithm>

namespace lazuli::cz {
namespace {

/// Finds each of `colors` in `palette`, or puts it over an entry that none of them needs, and
/// returns their places. They must be no more than the entries.
std::vector<std::uint8_t> place_colors(const std::vector<Rgba>& colors,
                                       std::vector<Rgba>& palette) {
    std::vector<std::uint8_t> places(colors.size());
    Usage usage{};
    std::vector<std::size_t> newcomers;
    for (std::size_t number = 0; number < colors.size(); ++number) {
        const auto found = std::ranges::find(palette, colors[number]);
        if (found == palette.end()) {
            newcomers.push_back(number);
        } else {
            places[number] = static_cast<std::uint8_t>(found - palette.begin());
            ++usage[places[number]];
        }
    }
    const std::vector<std::uint8_t> spare = spare_entries(palette, usage);
    for (std::size_t i = 0; i < newcomers.size(); ++i) {
        places[newcomers[i]] = spare[i];
        palette[spare[i]] = colors[newcomers[i]];
    }
    return places;
}

} // namespace

std::vector<std::uint8_t> spare_entries(const std::vector<Rgba>& palette, const Usage& usage) {
    std::vector<std::uint8_t> spare;
    for (std::size_t place = 0; place < palette.size(); ++place) {
        if (usage[place] == 0) {
            spare.push_back(static_cast<std::uint8_t>(place));
        }
    }
    // Repeated entries go first, since they are mostly padding and no colour is lost with them.
    std::ranges::sort(spare, {}, [&](std::uint8_t place) {
        return std::pair(std::ranges::find(palette, palette[place]) == palette.begin() + place,
                         place);
    });
    return spare;
}

std::optional<IndexedImage> to_indexed(const Picture& picture, std::vector<Rgba> palette) {
    IndexedImage indexed{.size = picture.size(), .palette = std::move(palette)};
    ColorIndex index;
    bool fits = true;
    picture.decode_bands([&](std::uint32_t /*first_row*/, ConstPixelView band) {
        for (std::uint32_t y = 0; fits && y < band.size.height; ++y) {
            fits = index.append(band.row(y), indexed.indices);
        }
    });
    if (!fits || index.colors().size() > indexed.palette.size()) {
        return std::nullopt;
    }
    const std::vector<std::uint8_t> places = place_colors(index.colors(), indexed.palette);
    for (std::uint8_t& number : indexed.indices) {
        number = places[number];
    }
    return indexed;
}

} // namespace lazuli::cz
