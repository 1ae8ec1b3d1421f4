#include "lzp/blend/draw.hpp"
#include "lzp/blend/kernels.hpp"

namespace lazuli::blend {
namespace {
namespace scalar {

void draw_linear(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity) {
    for (std::size_t i = 0; i < count; ++i) {
        under[i] = draw_pixel(LinearSpace{}, under[i], over[i], opacity);
    }
}

void draw_gamma(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity) {
    const Gamma& gamma = Gamma::tables();
    for (std::size_t i = 0; i < count; ++i) {
        under[i] = draw_pixel(gamma, under[i], over[i], opacity);
    }
}

} // namespace scalar
} // namespace

const Kernels Kernels::plain{.draw_linear = scalar::draw_linear, .draw_gamma = scalar::draw_gamma};

} // namespace lazuli::blend
