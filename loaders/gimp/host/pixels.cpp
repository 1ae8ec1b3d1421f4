// Each tile takes two round trips to GIMP's process, which cost far more than decoding it. So
// only whole tiles are written, since a part would be fetched first, and blank ones are left out.
#include "host/pixels.hpp"

#include <lazuli/lzp_stack.hpp>

#include <algorithm>

namespace lazuli::gimp {
namespace {

Owned<GeglBuffer> buffer_of(auto drawable) {
    Owned<GeglBuffer> buffer(gimp_drawable_get_buffer(GIMP_DRAWABLE(drawable)));
    if (buffer == nullptr) {
        throw std::runtime_error("GIMP gives no access to a layer's pixels");
    }
    return buffer;
}

void send_tiles(ConstPixelView strip, std::uint32_t top, GeglBuffer* buffer, Coverage& coverage) {
    for (std::uint32_t left = 0; left < strip.size.width; left += gimp_tile_width()) {
        const Size size{std::min(gimp_tile_width(), strip.size.width - left), strip.size.height};
        if (coverage.add({strip.pixels + left, size, strip.stride})) {
            const GeglRectangle place{static_cast<int>(left), static_cast<int>(top),
                                      static_cast<int>(size.width), static_cast<int>(size.height)};
            gegl_buffer_set(buffer, &place, 0, nullptr, strip.pixels + left,
                            static_cast<int>(strip.stride));
        }
    }
    gegl_buffer_flush(buffer);
}

} // namespace

Coverage send_pixels(const Picture& picture, LayerHandle layer) {
    const auto buffer = buffer_of(layer);
    const Size size = picture.size();
    Image strip({size.width, gimp_tile_height()});
    Coverage coverage;
    picture.decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = first_row; y < first_row + band.size.height; ++y) {
            const std::uint32_t row = y % strip.size().height;
            std::ranges::copy(band.row(y - first_row), strip.view().row(row).begin());
            if (row + 1 == strip.size().height || y + 1 == size.height) {
                send_tiles({strip.pixels().data(), {size.width, row + 1}}, y - row, buffer.get(),
                           coverage);
            }
        }
    });
    return coverage;
}

void send_mask(const Picture& picture, LayerHandle layer) {
    gimp_layer_add_mask(layer, gimp_layer_create_mask(layer, GIMP_ADD_MASK_BLACK));
    const Image image = picture.decode();
    std::vector<std::uint8_t> erased(image.pixels().size());
    std::ranges::transform(image.pixels(), erased.begin(), [](Rgba pixel) {
        return static_cast<std::uint8_t>(255 - lzp::mask_level(pixel));
    });
    gegl_buffer_set(buffer_of(gimp_layer_get_mask(layer)).get(), nullptr, 0, nullptr, erased.data(),
                    GEGL_AUTO_ROWSTRIDE);
}

Image fetch_pixels(LayerHandle layer) {
    Image image(size_of(layer));
    gegl_buffer_get(buffer_of(layer).get(), nullptr, 1, babl_format("R'G'B'A u8"),
                    image.pixels().data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    return image;
}

Buffer fetch_mask(LayerHandle layer) {
    if (!has_mask(layer)) {
        return {};
    }
    Buffer mask(size_of(layer).area());
    gegl_buffer_get(buffer_of(gimp_layer_get_mask(layer)).get(), nullptr, 1, babl_format("Y u8"),
                    mask.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    return mask;
}

} // namespace lazuli::gimp
