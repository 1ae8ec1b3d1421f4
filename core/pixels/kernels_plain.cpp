#include "blend/draw.hpp"
#include "kernels/kernels.hpp"

namespace lazuli {
namespace {
namespace plain {

std::uint8_t* expand_rle(lzp::rle::Cursor& cursor, std::uint8_t* out, const std::uint8_t* goal) {
    while (out < goal && cursor.status == lzp::rle::Status::Running) {
        out = lzp::rle::step(cursor, out);
    }
    return out;
}

void pack_steps(std::uint8_t start, const std::uint8_t* values, std::uint8_t* out,
                std::size_t count) {
    for (std::size_t i = 0; i < count; start = values[i++]) {
        const int nibble = (values[i] - start + lzp::rle::nibble_bias) & 15;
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

void interleave(const Planes& planes, Rgba* out, std::size_t count) {
    const auto [r, g, b, a] = planes;
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = {r[i], g[i], b[i], a[i]};
    }
}

void deinterleave(const Rgba* pixels, const MutablePlanes& planes, std::size_t count) {
    const auto [r, g, b, a] = planes;
    for (std::size_t i = 0; i < count; ++i) {
        const Rgba pixel = pixels[i];
        r[i] = pixel.r;
        g[i] = pixel.g;
        b[i] = pixel.b;
        a[i] = pixel.a;
    }
}

void join_rgb(const std::uint8_t* rgb, const std::uint8_t* alpha, Rgba* out, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = {rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2], alpha[i]};
    }
}

void split_rgb(const Rgba* pixels, std::uint8_t* rgb, std::uint8_t* alpha, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        const Rgba pixel = pixels[i];
        rgb[3 * i] = pixel.r;
        rgb[3 * i + 1] = pixel.g;
        rgb[3 * i + 2] = pixel.b;
        alpha[i] = pixel.a;
    }
}

void look_up(const std::uint8_t* indices, const Rgba* palette, Rgba* out, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = palette[indices[i]];
    }
}

void apply_alpha(const std::uint8_t* alpha, Rgba* pixels, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        pixels[i] = alpha[i] != 0 ? Rgba{pixels[i].r, pixels[i].g, pixels[i].b, alpha[i]} : Rgba{};
    }
}

void add_rows(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = static_cast<std::uint8_t>(a[i] + b[i]);
    }
}

void subtract_rows(const std::uint8_t* a, const std::uint8_t* b, std::uint8_t* out,
                   std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = static_cast<std::uint8_t>(a[i] - b[i]);
    }
}

void draw_linear(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity) {
    for (std::size_t i = 0; i < count; ++i) {
        under[i] = blend::draw_pixel(blend::LinearSpace{}, under[i], over[i], opacity);
    }
}

void draw_gamma(Rgba* under, const Rgba* over, std::size_t count, std::uint8_t opacity) {
    const blend::Gamma& gamma = blend::Gamma::tables();
    for (std::size_t i = 0; i < count; ++i) {
        under[i] = blend::draw_pixel(gamma, under[i], over[i], opacity);
    }
}

void accumulate(const Rgba* pixels, std::uint16_t weight, std::uint32_t* sums, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i, sums += 4) {
        const Rgba pixel = pixels[i];
        const std::uint32_t share = std::uint32_t{pixel.a} * weight;
        sums[0] += pixel.r * share;
        sums[1] += pixel.g * share;
        sums[2] += pixel.b * share;
        sums[3] += 255 * share;
    }
}

} // namespace plain
} // namespace

const Kernels plain_kernels{
    .name = "plain",
    .expand_rle = plain::expand_rle,
    .pack_steps = plain::pack_steps,
    .count_visible = plain::count_visible,
    .spread = plain::spread,
    .interleave = plain::interleave,
    .deinterleave = plain::deinterleave,
    .join_rgb = plain::join_rgb,
    .split_rgb = plain::split_rgb,
    .look_up = plain::look_up,
    .apply_alpha = plain::apply_alpha,
    .add_rows = plain::add_rows,
    .subtract_rows = plain::subtract_rows,
    .draw_linear = plain::draw_linear,
    .draw_gamma = plain::draw_gamma,
    .accumulate = plain::accumulate,
};

} // namespace lazuli
