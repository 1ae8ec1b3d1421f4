#include "ground/errors.hpp"
#include "pixels/kernels.hpp"

#include <lazuli/reduce.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace lazuli {
namespace {

/// A column's sum reaches 255 * 255 * height, and has 32 bits.
constexpr std::uint32_t max_source_height = 65'535;

/// Lays `from` source cells over `to` target cells. In units of 1/`to` of a source cell, every
/// source cell is `to` long and every target cell `from`, so all shares are whole numbers.
class Overlap {
public:
    Overlap(std::uint32_t from, std::uint32_t to) : from_(from), to_(to), room_(from) {}

    /// Shares out the next source cell. `finish` is called whenever a target cell is covered.
    void next(const auto& add, const auto& finish) {
        if (room_ > to_) {
            add(to_);
            room_ -= to_;
            return;
        }
        add(room_);
        finish();
        const std::uint32_t spill = to_ - room_;
        if (spill > 0) {
            add(spill);
        }
        room_ = from_ - spill;
    }

private:
    std::uint32_t from_;
    std::uint32_t to_;
    std::uint32_t room_;
};

using Sums = std::array<std::uint64_t, 4>;

/// `sums` are of colour * alpha and of 255 * alpha, over weights that add up to `total_weight`.
Rgba mean(const Sums& sums, std::uint64_t total_weight) {
    if (sums[3] == 0) {
        return {};
    }
    const auto rounded = [](std::uint64_t sum, double scale) {
        return static_cast<std::uint8_t>(
            static_cast<int>(static_cast<double>(sum) * scale * 2 + 1) / 2);
    };
    const double per_alpha = 255 / static_cast<double>(sums[3]);
    return {rounded(sums[0], per_alpha), rounded(sums[1], per_alpha), rounded(sums[2], per_alpha),
            rounded(sums[3], 1 / (255 * static_cast<double>(total_weight)))};
}

void reduce_columns(const std::vector<std::uint32_t>& columns, Size source, std::span<Rgba> row) {
    Overlap overlap(source.width, static_cast<std::uint32_t>(row.size()));
    Sums sums{};
    auto out = row.begin();
    for (std::size_t x = 0; x < source.width; ++x) {
        overlap.next(
            [&](std::uint64_t weight) {
                for (std::size_t channel = 0; channel < sums.size(); ++channel) {
                    sums[channel] += columns[4 * x + channel] * weight;
                }
            },
            [&] {
                *out++ = mean(sums, source.area());
                sums = {};
            });
    }
}

} // namespace

Size fit(Size size, std::uint32_t max_side) noexcept {
    const std::uint64_t long_side = std::max(size.width, size.height);
    if (long_side <= max_side) {
        return size;
    }
    const auto scaled = [&](std::uint64_t side) {
        return std::max(1U,
                        static_cast<std::uint32_t>((side * max_side + long_side / 2) / long_side));
    };
    return {scaled(size.width), scaled(size.height)};
}

void reduce(const Picture& picture, PixelView target) {
    guarded([&] {
        const Size source = picture.size();
        if (target.size == source) {
            picture.decode_into(target);
            return;
        }
        if (target.size.area() == 0 || target.size.width > source.width ||
            target.size.height > source.height || source.height > max_source_height) {
            throw_unsupported("cannot reduce " + to_string(source) + " to " +
                              to_string(target.size));
        }

        const auto accumulate = kernels().accumulate;
        std::vector<std::uint32_t> columns(std::size_t{4} * source.width);
        Overlap overlap(source.height, target.size.height);
        std::uint32_t target_y = 0;
        picture.decode_bands([&](std::uint32_t /*first_row*/, ConstPixelView band) {
            for (std::uint32_t y = 0; y < band.size.height; ++y) {
                overlap.next(
                    [&](std::uint32_t weight) {
                        accumulate(band.row(y).data(), static_cast<std::uint16_t>(weight),
                                   columns.data(), source.width);
                    },
                    [&] {
                        reduce_columns(columns, source, target.row(target_y++));
                        std::ranges::fill(columns, 0);
                    });
            }
        });
    });
}

} // namespace lazuli
