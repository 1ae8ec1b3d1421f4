#include "cz/palette/loss.hpp"

#include "cz/palette/colors.hpp"
#include "cz/palette/shade.hpp"

namespace lazuli::cz {
namespace {

constexpr std::uint32_t patch_side = 4;
constexpr double error_of_40_decibels = 6.5;

/// A patch at the edge of the picture is smaller.
void add_patch(ConstPixelView wanted, const IndexedImage& shown, std::uint32_t left,
               std::uint32_t top, Loss& loss) {
    const auto [width, height] = wanted.size;
    int excess = 0;
    for (std::uint32_t y = top; y < std::min(top + patch_side, height); ++y) {
        for (std::uint32_t x = left; x < std::min(left + patch_side, width); ++x) {
            const Rgba right = wanted.row(y)[x];
            const Rgba actual = shown.palette[shown.indices[std::size_t{y} * width + x]];
            const int levels = actual == right ? 0 : levels_between(right, actual);
            excess += levels - invisible_levels;
            if (levels > 0) {
                ++loss.pixels;
                loss.most_levels = std::max(loss.most_levels, levels);
                loss.changes_opacity |= (right.a == 0 || right.a == 255) && actual.a != right.a;
                loss.mean_squared_error += double{Shade(right).squared_distance_to(Shade(actual))};
            }
        }
    }
    loss.can_be_seen |= excess > 0;
}

} // namespace

Loss measure_loss(ConstPixelView wanted, const IndexedImage& shown) {
    Loss loss;
    for (std::uint32_t y = 0; y < wanted.size.height; y += patch_side) {
        for (std::uint32_t x = 0; x < wanted.size.width; x += patch_side) {
            add_patch(wanted, shown, x, y, loss);
        }
    }
    loss.mean_squared_error /= 3 * static_cast<double>(wanted.size.area());
    loss.can_be_seen |= loss.mean_squared_error > error_of_40_decibels;
    return loss;
}

} // namespace lazuli::cz
