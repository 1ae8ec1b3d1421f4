#include "ground/errors.hpp"
#include "lzp/blend/draw.hpp"
#include "lzp/blend/kernels.hpp"
#include "lzp/blend/operations.hpp"
#include "pixels/row_sink.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

namespace lazuli::lzp {
namespace {

/// The part of a layer that is on the canvas, along one axis.
struct Clip {
    Clip(std::int64_t offset, std::uint32_t layer_side, std::uint32_t canvas_side) {
        const std::int64_t first = std::max<std::int64_t>(offset, 0);
        const std::int64_t end = std::min<std::int64_t>(offset + layer_side, canvas_side);
        if (first < end) {
            in_layer = static_cast<std::uint32_t>(first - offset);
            on_canvas = static_cast<std::uint32_t>(first);
            length = static_cast<std::uint32_t>(end - first);
        }
    }

    std::uint32_t in_layer = 0;
    std::uint32_t on_canvas = 0;
    std::uint32_t length = 0;
};

void copy_row(Rgba* under, const Rgba* over, std::size_t count, int opacity) {
    // Drawing would scale by opacity + 1. LazPaint copies its first layer with + 2.
    const auto factor = static_cast<std::uint8_t>(std::min(opacity + 1, 255));
    blend::kernels().draw_linear(under, over, count, factor);
}

constexpr int mask_brightness(Rgba color) {
    return 2 * color.r + 4 * color.g + color.b;
}

constexpr int white = mask_brightness({255, 255, 255, 255});

void mask_row(Rgba* under, const Rgba* over, std::size_t count, int opacity) {
    constexpr int keep_all = white * 255;
    const int strength = blend::wide(opacity);
    for (std::size_t i = 0; i < count; ++i) {
        const int keep = mask_brightness(over[i]) * over[i].a + white * (255 - over[i].a);
        const int masked = (under[i].a * keep + keep_all / 2) / keep_all;
        under[i].a =
            static_cast<std::uint8_t>((under[i].a * (256 - strength) + masked * strength) >> 8);
        if (under[i].a == 0) {
            under[i] = {};
        }
    }
}

class Compositor {
public:
    Compositor(PixelView canvas, bool gamma_corrected)
        : canvas_(canvas), gamma_corrected_(gamma_corrected), mixed_(canvas.size.width) {
        for (std::uint32_t y = 0; y < canvas.size.height; ++y) {
            std::memset(canvas.row(y).data(), 0, canvas.row(y).size_bytes());
        }
    }

    void draw(const Layer& layer, Blend operation) {
        const Clip columns(layer.offset.x, layer.picture.size().width, canvas_.size.width);
        const Clip rows(layer.offset.y, layer.picture.size().height, canvas_.size.height);
        layer.picture.decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
            const std::uint32_t end =
                std::min(first_row + band.size.height, rows.in_layer + rows.length);
            for (std::uint32_t y = std::max(first_row, rows.in_layer); y < end; ++y) {
                draw_row(&canvas_.row(y - rows.in_layer + rows.on_canvas)[columns.on_canvas],
                         &band.row(y - first_row)[columns.in_layer], columns.length, operation,
                         layer.opacity);
            }
        });
        blank_ = false;
    }

private:
    void draw_row(Rgba* under, const Rgba* over, std::size_t count, Blend operation,
                  std::uint8_t opacity) {
        if (operation == Blend::Mask) {
            mask_row(under, over, count, opacity);
            return;
        }
        if (blank_) {
            copy_row(under, over, count, opacity);
            return;
        }
        if (const blend::MixRow mix = blend::mix_row_for(operation)) {
            mix(under, over, mixed_.data(), count);
            over = mixed_.data();
        }
        const bool gamma = gamma_corrected_ && operation != Blend::LinearBlend;
        (gamma ? blend::kernels().draw_gamma : blend::kernels().draw_linear)(under, over, count,
                                                                             opacity);
    }

    PixelView canvas_;
    bool gamma_corrected_;
    Scratch<Rgba> mixed_;
    bool blank_ = true;
};

} // namespace

bool is_drawn(const Layer& layer, Size canvas) noexcept {
    const Size size = layer.picture.size();
    return layer.visible && layer.opacity > 0 &&
           Clip(layer.offset.x, size.width, canvas.width).length > 0 &&
           Clip(layer.offset.y, size.height, canvas.height).length > 0;
}

Blend blend_in_effect(const Stack& stack, std::size_t index) noexcept {
    const Blend own = index < stack.layers.size() ? stack.layers[index].blend : Blend::Transparent;
    if (own > Blend::CorrectedSaturation || (own == Blend::Mask && index == 0)) {
        return Blend::Transparent;
    }
    // Odd, but it is what LazPaint shows.
    return own == Blend::LinearHue && !stack.gamma_corrected ? Blend::CorrectedHue : own;
}

std::uint8_t mask_level(Rgba color) noexcept {
    return static_cast<std::uint8_t>((mask_brightness(color) * 255 + white / 2) / white);
}

Picture composite(Stack stack) {
    return guarded([&] {
        const auto shared = std::make_shared<const Stack>(std::move(stack));
        return RowSink::picture(shared->canvas, [shared](RowSink& sink) {
            Compositor compositor(sink.all_rows(), shared->gamma_corrected);
            for (std::size_t index = 0; index < shared->layers.size(); ++index) {
                if (is_drawn(shared->layers[index], shared->canvas)) {
                    compositor.draw(shared->layers[index], blend_in_effect(*shared, index));
                }
            }
        });
    });
}

} // namespace lazuli::lzp
