// Splits a picture into the planes of an RLE image. rle_reader.cpp describes them.
#include "ground/block.hpp"
#include "ground/text.hpp"
#include "lzp/rle/encoder.hpp"
#include "lzp/rle/image.hpp"
#include "lzp/rle/kernels.hpp"
#include "pixels/color_index.hpp"
#include "pixels/kernels.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace lazuli::lzp {
namespace {

/// Red, green and blue. Each needs kernel_slack readable bytes after it.
using ColorPlanes = std::array<Bytes, 3>;

/// The alpha of every pixel, and the colour of the visible ones.
class SplitPicture {
public:
    explicit SplitPicture(const Picture& picture)
        : plane_size_(picture.size().area() + kernel_slack), storage_(4 * plane_size_) {
        picture.decode_bands([this](std::uint32_t /*first_row*/, ConstPixelView band) {
            for (std::uint32_t y = 0; y < band.size.height; ++y) {
                add(band.row(y));
            }
        });
    }

    [[nodiscard]] Bytes alpha() const { return {plane(3), pixels_}; }
    [[nodiscard]] ColorPlanes channels() const {
        return {{{plane(0), visible_}, {plane(1), visible_}, {plane(2), visible_}}};
    }

private:
    [[nodiscard]] std::uint8_t* plane(std::size_t channel) const {
        return storage_.data() + channel * plane_size_;
    }

    void add(std::span<const Rgba> row) {
        const MutablePlanes ends{plane(0) + visible_, plane(1) + visible_, plane(2) + visible_,
                                 plane(3) + pixels_};
        const auto [r, g, b, a] = ends;
        kernels().deinterleave(row.data(), ends, row.size());
        const std::size_t visible = rle::kernels().count_visible(a, row.size());
        for (std::size_t from = 0, to = 0; visible < row.size() && to < visible; ++from) {
            r[to] = r[from];
            g[to] = g[from];
            b[to] = b[from];
            to += a[from] != 0 ? 1 : 0;
        }
        pixels_ += row.size();
        visible_ += visible;
    }

    std::uint64_t plane_size_;
    Scratch<std::uint8_t> storage_;
    std::size_t pixels_ = 0;
    std::size_t visible_ = 0;
};

std::uint8_t sharing_flags(const ColorPlanes& channels) {
    const auto& [red, green, blue] = channels;
    const auto same = [](Bytes a, Bytes b) { return std::equal(a.begin(), a.end(), b.begin()); };
    return (same(green, red) ? plane_flag::green_is_red : 0) |
           (same(blue, red)     ? plane_flag::blue_is_red
            : same(blue, green) ? plane_flag::blue_is_green
                                : 0);
}

void append_channels(const ColorPlanes& channels, std::uint8_t flags, ByteWriter& out) {
    rle::append_stream(channels[0], out);
    if ((flags & plane_flag::green_is_red) == 0) {
        rle::append_stream(channels[1], out);
    }
    if ((flags & (plane_flag::blue_is_red | plane_flag::blue_is_green)) == 0) {
        rle::append_stream(channels[2], out);
    }
}

struct Paletted {
    std::vector<Rgba> palette;
    std::vector<std::uint8_t> indices;
};

/// With the colours in the order in which they appear, if there are few enough.
std::optional<Paletted> to_paletted(const ColorPlanes& channels) {
    constexpr std::size_t block = 1024;
    const std::vector<std::uint8_t> opaque(block, 255);
    std::vector<Rgba> pixels(block);
    std::vector<std::uint8_t> indices;
    ColorIndex index;
    const auto& [red, green, blue] = channels;
    for (std::size_t at = 0; at < red.size(); at += block) {
        pixels.resize(std::min(block, red.size() - at));
        kernels().interleave({&red[at], &green[at], &blue[at], opaque.data()}, pixels.data(),
                             pixels.size());
        if (!index.append(pixels, indices)) {
            return std::nullopt;
        }
    }
    indices.resize(indices.size() + kernel_slack);
    return Paletted{index.colors(), std::move(indices)};
}

void sort_by_brightness(Paletted& image) {
    const std::vector<Rgba> before = image.palette;
    std::ranges::sort(image.palette, {}, [](Rgba color) {
        return std::tuple(306 * color.r + 601 * color.g + 117 * color.b, color.r, color.g);
    });
    std::array<std::uint8_t, palette_size> moved_to{};
    for (std::size_t index = 0; index < before.size(); ++index) {
        moved_to[index] = static_cast<std::uint8_t>(
            std::ranges::find(image.palette, before[index]) - image.palette.begin());
    }
    for (std::uint8_t& index : image.indices) {
        index = moved_to[index];
    }
}

ByteWriter paletted_streams(const Paletted& image, std::uint8_t flags) {
    std::array<std::array<std::uint8_t, palette_size + kernel_slack>, 4> planes{};
    auto& [r, g, b, a] = planes;
    const std::size_t size = image.palette.size();
    kernels().deinterleave(image.palette.data(), {r.data(), g.data(), b.data(), a.data()}, size);
    ByteWriter out;
    // Readers fill a short palette up with zeros.
    const auto trimmed = [size](Bytes plane) {
        return plane.first(as_text(plane.first(size)).find_last_not_of('\0') + 1);
    };
    append_channels({trimmed(r), trimmed(g), trimmed(b)}, flags, out);
    rle::append_stream(Bytes(image.indices).first(image.indices.size() - kernel_slack), out);
    return out;
}

} // namespace

void append_rle_image(const Picture& picture, ByteWriter& out) {
    const SplitPicture split(picture);
    const Bytes alpha = split.alpha();
    const ColorPlanes channels = split.channels();
    const bool opaque = std::reduce(alpha.begin(), alpha.end(), std::uint8_t{255},
                                    std::bit_and<std::uint8_t>()) == 255;
    const auto flags =
        static_cast<std::uint8_t>(sharing_flags(channels) | (opaque ? plane_flag::opaque : 0));
    const auto flags_field = out.blank<std::uint8_t>();
    out.fill(flags_field, flags);
    if (!opaque) {
        rle::append_stream(alpha, out);
    }
    if (channels[0].empty()) {
        out.u32(0); // LazPaint reads a red stream even where there is no colour.
        return;
    }

    const std::size_t colors_start = out.size();
    append_channels(channels, flags, out);
    const auto keep_if_smaller = [&](ByteWriter streams) {
        if (streams.size() < out.size() - colors_start) {
            out.bytes().resize(colors_start);
            out.append(streams.bytes());
            out.fill(flags_field, flags | plane_flag::paletted);
        }
    };
    // Indices pack well where neighbours have close ones. Drawings favour one order, shades
    // another.
    if (std::optional<Paletted> paletted = to_paletted(channels)) {
        keep_if_smaller(paletted_streams(*paletted, flags));
        sort_by_brightness(*paletted);
        keep_if_smaller(paletted_streams(*paletted, flags));
    }
}

} // namespace lazuli::lzp
