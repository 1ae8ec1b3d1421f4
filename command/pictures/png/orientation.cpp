#include "pictures/png/png.hpp"

namespace lazuli::command {
namespace {

/// From 1, for upright, to 8. Any other number means nothing.
std::uint32_t orientation_in(Bytes exif) {
    // Some programs keep the prefix that the data has in a JPEG file.
    constexpr std::string_view prefix{"Exif\0\0", 6};
    exif = exif.subspan(text_of(exif).starts_with(prefix) ? prefix.size() : 0);
    const bool is_big_endian = text_of(exif).starts_with("MM");
    const auto number_at = [&](std::uint64_t offset, std::uint64_t size) {
        std::uint32_t number = 0;
        for (std::uint64_t index = 0; index < size && offset + size <= exif.size(); ++index) {
            number = number << 8 | exif[offset + (is_big_endian ? index : size - 1 - index)];
        }
        return number;
    };
    constexpr std::uint32_t orientation_tag = 0x112;
    constexpr std::uint64_t entry_size = 12;
    const std::uint64_t table = number_at(4, 4);
    for (std::uint32_t index = 0; index < number_at(table, 2); ++index) {
        if (const std::uint64_t entry = table + 2 + index * entry_size;
            number_at(entry, 2) == orientation_tag) {
            return number_at(entry + 8, 2);
        }
    }
    return 1;
}

struct Turn {
    bool reverses_x; ///< These two are of the stored picture.
    bool reverses_y;
    bool swaps_sides;
};

template <typename Pixel>
void copy_turned(std::span<const Pixel> from, Size size, Turn turn, std::span<Pixel> to) {
    for (std::size_t index = 0; index < from.size(); ++index) {
        const std::size_t column = index % size.width;
        const std::size_t row = index / size.width;
        const std::size_t x = turn.reverses_x ? size.width - 1 - column : column;
        const std::size_t y = turn.reverses_y ? size.height - 1 - row : row;
        to[turn.swaps_sides ? x * size.height + y : y * size.width + x] = from[index];
    }
}

} // namespace

void turn_upright(DecodedPng& png, Bytes exif) {
    const std::uint32_t orientation = orientation_in(exif);
    if (orientation < 2 || orientation > 8) {
        return;
    }
    const auto is_among = [&](std::string_view digits) {
        return digits.find(static_cast<char>('0' + orientation)) != std::string_view::npos;
    };
    const Turn turn{is_among("2378"), is_among("3467"), is_among("5678")};
    const Size size = png.image.size();
    Image upright(turn.swaps_sides ? Size{size.height, size.width} : size);
    copy_turned<Rgba>(png.image.pixels(), size, turn, upright.pixels());
    png.image = std::move(upright);
    if (!png.indexed.palette.empty()) {
        const Buffer stored = png.indexed.indices;
        copy_turned<std::uint8_t>(stored, size, turn, png.indexed.indices);
        png.indexed.size = png.image.size();
    }
}

} // namespace lazuli::command
