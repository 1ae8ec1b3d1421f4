// An RLE image is an alpha plane, then colour planes that skip the transparent pixels. The colour
// is either red, green and blue (some of which may be one plane), or indices into a palette that
// is stored the same way.
#include "lzp/rle/image.hpp"
#include "lzp/rle/kernels.hpp"
#include "lzp/rle/plane.hpp"
#include "pixels/kernels.hpp"
#include "pixels/row_sink.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace lazuli::lzp {
namespace {

struct RleImage {
    Size size;
    std::optional<RleStream> alpha;
    std::vector<RleStream> colors;           ///< None if no pixel is visible.
    std::array<std::size_t, 3> channel_at{}; ///< Which of `colors` is red, green and blue.
    std::optional<RleStream> indices;
};

bool any_pixel_is_visible(const RleImage& image) {
    if (!image.alpha) {
        return image.size.area() > 0;
    }
    constexpr std::uint64_t block = 16'384;
    RlePlane alpha(*image.alpha, block);
    for (std::uint64_t left = image.size.area(); left > 0;) {
        const auto count = static_cast<std::size_t>(std::min(left, block));
        if (rle::kernels().count_visible(alpha.take(count), count) > 0) {
            return true;
        }
        left -= count;
    }
    return false;
}

RleImage locate_streams(ByteReader& reader, Size size) {
    RleImage image;
    image.size = size;
    const std::uint8_t flags = reader.u8();
    if ((flags & plane_flag::opaque) == 0) {
        image.alpha = RleStream::read(reader, "LZP alpha stream");
    }
    if (!any_pixel_is_visible(image)) {
        return image;
    }

    const auto own_stream = [&](const char* structure) {
        image.colors.push_back(RleStream::read(reader, structure));
        return image.colors.size() - 1;
    };
    auto& [red, green, blue] = image.channel_at;
    red = own_stream("LZP red stream");
    green = (flags & plane_flag::green_is_red) != 0 ? red : own_stream("LZP green stream");
    blue = (flags & plane_flag::blue_is_red) != 0     ? red
           : (flags & plane_flag::blue_is_green) != 0 ? green
                                                      : own_stream("LZP blue stream");
    if ((flags & plane_flag::paletted) != 0) {
        image.indices = RleStream::read(reader, "LZP index stream");
    }
    return image;
}

std::array<Rgba, palette_size> read_palette(const RleImage& image) {
    std::array<std::array<std::uint8_t, palette_size>, 3> channels{};
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        RlePlane plane(image.colors[image.channel_at[channel]], palette_size);
        std::ranges::copy(plane.take_up_to(palette_size), channels[channel].begin());
    }
    std::array<Rgba, palette_size> palette{};
    for (std::size_t i = 0; i < palette_size; ++i) {
        palette[i] = {channels[0][i], channels[1][i], channels[2][i], 255};
    }
    return palette;
}

/// A colour or index plane, with its transparent pixels put back as zeros.
class ColorPlane {
public:
    ColorPlane(const RleStream& stream, std::size_t width)
        : plane_(stream, width), spread_(width), width_(width) {}

    const std::uint8_t* next_row(const std::uint8_t* alpha, std::size_t visible) {
        const std::uint8_t* stored = plane_.take(visible);
        if (visible == width_) {
            return stored;
        }
        rle::kernels().spread(stored, alpha, spread_.data(), width_);
        return spread_.data();
    }

private:
    RlePlane plane_;
    Scratch<std::uint8_t> spread_;
    std::size_t width_;
};

/// Calls `fill(row, alpha, visible)` for each row that has `visible` > 0 pixels to show.
void for_each_row(const RleImage& image, RowSink& sink, const auto& fill) {
    const std::size_t width = image.size.width;
    const std::vector<std::uint8_t> opaque_row(width, 255);
    std::optional<RlePlane> alpha_plane;
    if (image.alpha) {
        alpha_plane.emplace(*image.alpha, width);
    }
    for (std::uint32_t y = 0; y < image.size.height; ++y) {
        const std::uint8_t* alpha = alpha_plane ? alpha_plane->take(width) : opaque_row.data();
        const std::size_t visible =
            alpha_plane ? rle::kernels().count_visible(alpha, width) : width;
        Rgba* row = sink.next_row().data();
        if (visible == 0) {
            std::memset(row, 0, width * sizeof(Rgba));
        } else {
            fill(row, alpha, visible);
        }
    }
}

void decode_paletted(const RleImage& image, const RleStream& index_stream, RowSink& sink) {
    const std::size_t width = image.size.width;
    const auto palette = read_palette(image);
    ColorPlane indices(index_stream, width);
    for_each_row(image, sink, [&](Rgba* row, const std::uint8_t* alpha, std::size_t visible) {
        kernels().look_up(indices.next_row(alpha, visible), palette.data(), row, width);
        if (image.alpha) {
            rle::kernels().apply_alpha(alpha, row, width);
        }
    });
}

void decode_planar(const RleImage& image, RowSink& sink) {
    const std::size_t width = image.size.width;
    std::vector<ColorPlane> planes;
    planes.reserve(image.colors.size());
    for (const RleStream& stream : image.colors) {
        planes.emplace_back(stream, width);
    }
    for_each_row(image, sink, [&](Rgba* row, const std::uint8_t* alpha, std::size_t visible) {
        std::array<const std::uint8_t*, 3> rows{};
        for (std::size_t i = 0; i < planes.size(); ++i) {
            rows[i] = planes[i].next_row(alpha, visible);
        }
        const auto [red, green, blue] = image.channel_at;
        kernels().interleave({rows[red], rows[green], rows[blue], alpha}, row, width);
    });
}

} // namespace

Picture open_rle_image(ByteReader& reader, Size size) {
    return RowSink::picture(size, [image = locate_streams(reader, size)](RowSink& sink) {
        if (image.indices) {
            decode_paletted(image, *image.indices, sink);
        } else {
            decode_planar(image, sink);
        }
    });
}

void check_rle_image_for_zeros(ByteReader reader, Size size) {
    const RleImage image = locate_streams(reader, size);
    for (const RleStream& stream : image.colors) {
        check_for_zeros(stream, image.indices ? palette_size : size.area());
    }
    for (const std::optional<RleStream>& stream : {image.alpha, image.indices}) {
        if (stream) {
            check_for_zeros(*stream, size.area());
        }
    }
}

} // namespace lazuli::lzp
