#include "host/pixels.hpp"

#include "host/appearance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lazuli::magick {
namespace {

Quantum to_quantum(int byte) {
    return static_cast<Quantum>(static_cast<Quantum>(byte) *
                                static_cast<Quantum>(QuantumRange / 255));
}

std::uint8_t to_byte(double quantum) {
    return static_cast<std::uint8_t>(
        std::lround(std::clamp(quantum * 255 / QuantumRange, 0.0, 255.0)));
}

#if LAZULI_MAGICK_MAJOR >= 7

// In version 7, a pixel is a sequence of channels, which may include alpha and the palette index.

void set_color(PixelInfo& entry, Rgba color) {
    entry.red = to_quantum(color.r);
    entry.green = to_quantum(color.g);
    entry.blue = to_quantum(color.b);
    entry.alpha = to_quantum(color.a);
    entry.alpha_trait = BlendPixelTrait;
}

double alpha_of(const PixelInfo& entry) {
    return static_cast<double>(entry.alpha);
}

void set_row(const Frame* frame, std::span<const Rgba> row, Quantum* out) {
    const std::size_t channels = GetPixelChannels(frame);
    if (channels == sizeof(Rgba) && has_alpha(frame)) {
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(row.data());
        std::transform(bytes, bytes + row.size_bytes(), out, to_quantum);
        return;
    }
    for (const Rgba pixel : row) {
        SetPixelRed(frame, to_quantum(pixel.r), out);
        SetPixelGreen(frame, to_quantum(pixel.g), out);
        SetPixelBlue(frame, to_quantum(pixel.b), out);
        SetPixelAlpha(frame, to_quantum(pixel.a), out);
        out += channels;
    }
}

void set_indices(Frame* frame, Bytes indices, Quantum* row) {
    for (const std::uint8_t index : indices) {
        SetPixelIndex(frame, index, row);
        row += GetPixelChannels(frame);
    }
}

void append_indices(const Frame* frame, const Quantum* row, std::vector<std::uint8_t>& out) {
    for (std::size_t x = 0; x < frame->columns; ++x, row += GetPixelChannels(frame)) {
        out.push_back(static_cast<std::uint8_t>(static_cast<int>(GetPixelIndex(frame, row))));
    }
}

#else

// In version 6, a pixel is a PixelPacket, whose opacity is 0 for opaque. The palette indices are in
// a separate array.

void set_color(PixelPacket& packet, Rgba color) {
    packet.red = to_quantum(color.r);
    packet.green = to_quantum(color.g);
    packet.blue = to_quantum(color.b);
    packet.opacity = to_quantum(255 - color.a);
}

double alpha_of(const PixelPacket& entry) {
    return QuantumRange - entry.opacity;
}

void set_row(const Frame* /*frame*/, std::span<const Rgba> row, PixelPacket* out) {
    for (const Rgba pixel : row) {
        set_color(*out++, pixel);
    }
}

void set_indices(Frame* frame, Bytes indices, PixelPacket* /*row*/) {
    std::ranges::copy(indices, GetAuthenticIndexQueue(frame));
}

void append_indices(const Frame* frame, const PixelPacket* /*row*/,
                    std::vector<std::uint8_t>& out) {
    const IndexPacket* indices = GetVirtualIndexQueue(frame);
    for (std::size_t x = 0; indices != nullptr && x < frame->columns; ++x) {
        out.push_back(static_cast<std::uint8_t>(static_cast<int>(indices[x])));
    }
}

#endif

/// Lets `fill(pixels)` write row `y` straight into the cache.
void store_row(const Host& host, Frame* frame, std::uint32_t y, const auto& fill) {
    auto* pixels = QueueAuthenticPixels(frame, 0, y, frame->columns, 1, host.exception());
    host.check(pixels != nullptr, frame);
    fill(pixels);
    host.check(SyncAuthenticPixels(frame, host.exception()) != MagickFalse, frame);
    Host::show_progress(frame, "Load", y + 1);
}

void export_row(const Host& host, Frame* frame, std::uint32_t y, const char* samples,
                StorageType type, void* row) {
    host.check(ExportImagePixels(frame, 0, y, frame->columns, 1, samples, type, row,
                                 host.exception()) != MagickFalse,
               frame);
}

Image load_stored_pixels(const Host& host, Frame* frame) {
    Frames converted;
    if (!is_rgb(frame)) {
        converted = host.clone(frame);
        frame = converted.get();
        host.convert_to_srgb(frame);
    }
    Image image(size_of(frame));
    for (std::uint32_t y = 0; y < image.size().height; ++y) {
        const std::span<Rgba> row = image.view().row(y);
        export_row(host, frame, y, "RGBA", CharPixel, row.data());
        if (!has_alpha(frame)) {
            std::ranges::for_each(row, [](Rgba& pixel) { pixel.a = 255; });
        }
        Host::show_progress(frame, "Save", y + 1);
    }
    return image;
}

Image in_srgb(const Host& host, Frame* frame, const ColorSpace& space, Image image) {
    // A frame that ImageMagick has made linear has more bits than its depth says.
    if (frame->depth <= 8 && is_rgb(frame) && !is_linear(frame)) {
        space.to_srgb(image.pixels());
        return image;
    }
    std::vector<WideColor> row(frame->columns);
    for (std::uint32_t y = 0; y < image.size().height; ++y) {
        export_row(host, frame, y, is_rgb(frame) ? "RGBA" : "CMYK", ShortPixel, row.data());
        space.to_srgb(row, image.view().row(y));
    }
    return image;
}

template <typename Narrow>
Narrow narrow(auto value) {
    if (!std::in_range<Narrow>(value)) {
        throw Failure(ImageError, "a size or offset of " + std::to_string(value) + " is too large");
    }
    return static_cast<Narrow>(value);
}

} // namespace

void set_frame_size(Frame* frame, Size size, bool with_alpha) {
    frame->columns = size.width;
    frame->rows = size.height;
    frame->depth = 8;
    if (with_alpha) {
        enable_alpha(frame);
    }
}

void set_page(Frame* frame, Page page) {
    frame->page = {page.canvas.width, page.canvas.height, page.offset.x, page.offset.y};
}

Page page_of(const Frame* frame) {
    const RectangleInfo& page = frame->page;
    return {{narrow<std::uint32_t>(page.width != 0 ? page.width : frame->columns),
             narrow<std::uint32_t>(page.height != 0 ? page.height : frame->rows)},
            {narrow<std::int32_t>(page.x), narrow<std::int32_t>(page.y)}};
}

Size size_of(const Frame* frame) {
    return {narrow<std::uint32_t>(frame->columns), narrow<std::uint32_t>(frame->rows)};
}

void store_pixels(const Host& host, const Picture& picture, Frame* frame) {
    host.allocate_pixels(frame);
    picture.decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            store_row(host, frame, first_row + y,
                      [&](auto* out) { set_row(frame, band.row(y), out); });
        }
    });
}

void store_palette(const Host& host, std::span<const Rgba> palette, Frame* frame) {
    host.allocate_colormap(frame, palette.size());
    for (std::size_t index = 0; index < palette.size(); ++index) {
        set_color(frame->colormap[index], palette[index]);
    }
}

void store_indexed(const Host& host, const cz::IndexedImage& image, Frame* frame) {
    std::vector<Rgba> row(image.size.width);
    for (std::uint32_t y = 0; y < image.size.height; ++y) {
        const Bytes indices = Bytes(image.indices).subspan(y * row.size(), row.size());
        std::ranges::transform(indices, row.begin(),
                               [&](std::uint8_t i) { return image.palette[i]; });
        store_row(host, frame, y, [&](auto* out) {
            set_row(frame, row, out);
            set_indices(frame, indices, out);
        });
    }
}

void scale_alpha(const Host& host, Frame* frame, double factor) {
    std::vector<double> row(frame->columns);
    for (std::uint32_t y = 0; has_alpha(frame) && y < frame->rows; ++y) {
        export_row(host, frame, y, "A", DoublePixel, row.data());
        for (double& alpha : row) {
            alpha = std::min(alpha * factor, 1.0);
        }
        host.import_alpha(frame, y, row.data());
    }
}

Image load_pixels(const Host& host, Frame* frame, const Image* template_pixels) {
    const ColorSpace space = color_space_of(host, frame);
    Image stored = load_stored_pixels(host, frame);
    if (space.is_srgb()) {
        return stored;
    }
    Image converted = in_srgb(host, frame, space, stored);
    const bool keeps_stored =
        template_pixels != nullptr && is_only_assigned(stored, converted, *template_pixels);
    return std::move(keeps_stored ? stored : converted);
}

std::vector<Rgba> load_palette(const Host& host, const Frame* frame) {
    std::vector<Rgba> palette;
    for (std::size_t index = 0; frame->colormap != nullptr && index < frame->colors; ++index) {
        const auto& entry = frame->colormap[index];
        const auto channel = [](auto value) { return to_byte(static_cast<double>(value)); };
        palette.push_back({channel(entry.red), channel(entry.green), channel(entry.blue),
                           has_alpha(frame) ? to_byte(alpha_of(entry)) : std::uint8_t{255}});
    }
    const ColorSpace space =
        !palette.empty() && is_rgb(frame) ? color_space_of(host, frame) : ColorSpace();
    if (!space.is_srgb()) {
        space.to_srgb(palette);
    }
    return palette;
}

std::vector<std::uint8_t> load_indices(const Host& host, Frame* frame) {
    std::vector<std::uint8_t> indices;
    for (std::uint32_t y = 0; frame->storage_class == PseudoClass && y < frame->rows; ++y) {
        const auto* row = GetVirtualPixels(frame, 0, y, frame->columns, 1, host.exception());
        host.check(row != nullptr, frame);
        append_indices(frame, row, indices);
    }
    return indices;
}

} // namespace lazuli::magick
