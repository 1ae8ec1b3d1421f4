#include "lzp/rle/kernels.hpp"

namespace lazuli::lzp::rle {
namespace {
namespace scalar {

std::uint8_t* expand(Cursor& cursor, std::uint8_t* out, const std::uint8_t* goal) {
    while (out < goal && cursor.status == Status::Running) {
        out = step(cursor, out);
    }
    return out;
}

void pack_steps(std::uint8_t start, const std::uint8_t* values, std::uint8_t* out,
                std::size_t count) {
    for (std::size_t i = 0; i < count; start = values[i++]) {
        const int nibble = (values[i] - start + nibble_bias) & 15;
        out[i / 2] = static_cast<std::uint8_t>(i % 2 == 0 ? nibble << 4 : out[i / 2] | nibble);
    }
}

std::size_t count_visible(const std::uint8_t* alpha, std::size_t count) {
    std::size_t visible = 0;
    for (std::size_t i = 0; i < count; ++i) {
        visible += alpha[i] != 0 ? 1 : 0;
    }
    return visible;
}

void spread(const std::uint8_t* dense, const std::uint8_t* alpha, std::uint8_t* out,
            std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = alpha[i] != 0 ? *dense++ : 0;
    }
}

void apply_alpha(const std::uint8_t* alpha, Rgba* pixels, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        pixels[i] = alpha[i] != 0 ? Rgba{pixels[i].r, pixels[i].g, pixels[i].b, alpha[i]} : Rgba{};
    }
}

} // namespace scalar
} // namespace

const Kernels Kernels::plain{.expand = scalar::expand,
                             .pack_steps = scalar::pack_steps,
                             .count_visible = scalar::count_visible,
                             .spread = scalar::spread,
                             .apply_alpha = scalar::apply_alpha};

} // namespace lazuli::lzp::rle
