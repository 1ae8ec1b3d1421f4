#include "enlarge.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lazuli::thumbnailer {
namespace {

/// R, G and B times alpha, and alpha.
using Premultiplied = float __attribute__((vector_size(16)));

/// The four source cells that make a target cell.
struct Taps {
    std::array<std::uint32_t, 4> cells{};
    std::array<float, 4> weights{};

    [[nodiscard]] Premultiplied sum(const auto& value_of) const {
        Premultiplied total{};
        for (std::size_t i = 0; i < cells.size(); ++i) {
            total += value_of(cells[i]) * weights[i];
        }
        return total;
    }
};

Taps taps_for(std::uint32_t cell, std::uint32_t from, std::uint32_t to) {
    const double centre = (cell + 0.5) * from / to - 0.5;
    const double before = std::floor(centre);
    const auto t = static_cast<float>(centre - before);
    Taps taps{.weights = {((2 - t) * t - 1) * t / 2, (3 * t - 5) * t * t / 2 + 1,
                          ((4 - 3 * t) * t + 1) * t / 2, (t - 1) * t * t / 2}};
    for (std::uint32_t i = 0; i < taps.cells.size(); ++i) {
        taps.cells[i] = static_cast<std::uint32_t>(std::clamp(before - 1 + i, 0.0, from - 1.0));
    }
    return taps;
}

Premultiplied premultiplied(Rgba pixel) {
    const auto real = [](std::uint8_t channel) { return static_cast<float>(channel); };
    return Premultiplied{real(pixel.r), real(pixel.g), real(pixel.b), 1} * real(pixel.a);
}

Rgba straight(Premultiplied pixel) {
    const auto byte = [](float value) {
        return static_cast<std::uint8_t>(std::clamp(value + 0.5F, 0.0F, 255.0F));
    };
    const std::uint8_t alpha = byte(pixel[3]);
    if (alpha == 0) {
        return {};
    }
    const Premultiplied color = pixel / pixel[3];
    return {byte(color[0]), byte(color[1]), byte(color[2]), alpha};
}

} // namespace

Image enlarged(const Image& image, Size size) {
    const ConstPixelView source = image.view();
    std::vector<Taps> columns(size.width);
    for (std::uint32_t x = 0; x < size.width; ++x) {
        columns[x] = taps_for(x, source.size.width, size.width);
    }

    Image target(size);
    std::vector<Premultiplied> narrow_row(source.size.width);
    for (std::uint32_t y = 0; y < size.height; ++y) {
        const Taps rows = taps_for(y, source.size.height, size.height);
        for (std::size_t x = 0; x < narrow_row.size(); ++x) {
            narrow_row[x] = rows.sum([&](auto row) { return premultiplied(source.row(row)[x]); });
        }
        std::ranges::transform(columns, target.view().row(y).begin(), [&](const Taps& taps) {
            return straight(taps.sum([&](auto column) { return narrow_row[column]; }));
        });
    }
    return target;
}

} // namespace lazuli::thumbnailer
