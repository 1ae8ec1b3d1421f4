#include "pixels/kernels.hpp"

namespace lazuli {
namespace {
namespace scalar {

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

} // namespace scalar
} // namespace

const Kernels Kernels::plain{.interleave = scalar::interleave,
                             .deinterleave = scalar::deinterleave,
                             .join_rgb = scalar::join_rgb,
                             .split_rgb = scalar::split_rgb,
                             .look_up = scalar::look_up,
                             .add_rows = scalar::add_rows,
                             .subtract_rows = scalar::subtract_rows,
                             .accumulate = scalar::accumulate};

} // namespace lazuli
