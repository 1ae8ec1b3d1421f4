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

void mask_row(Rgba* under, const Rgba* over, std::size_t count, int opacity) {
    constexpr int white = 7 * 255;
    constexpr int keep_all = white * 255;
    const int strength = blend::wide(opacity);
    for (std::size_t i = 0; i < count; ++i) {
        const auto [r, g, b, a] = over[i];
        const int keep = (2 * r + 4 * g + b) * a + white * (255 - a);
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
        if (!layer.visible || layer.opacity == 0 || columns.length == 0 || rows.length == 0) {
            return;
        }
        if (operation == Blend::LinearHue && !gamma_corrected_) {
            operation = Blend::CorrectedHue; // Odd, but it is what LazPaint shows.
        }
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

Picture composite(Stack stack) {
    return guarded([&] {
        const auto shared = std::make_shared<const Stack>(std::move(stack));
        return RowSink::picture(shared->canvas, [shared](RowSink& sink) {
            Compositor compositor(sink.all_rows(), shared->gamma_corrected);
            for (const Layer& layer : shared->layers) {
                const bool bottom = &layer == shared->layers.data();
                compositor.draw(layer, bottom ? Blend::Transparent : layer.blend);
            }
        });
    });
}

} // namespace lazuli::lzp
