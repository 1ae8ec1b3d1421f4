// zstream_reader.cpp describes a ZStream image.
#include "ground/deflate.hpp"
#include "lzp/zstream/image.hpp"

#include <algorithm>
#include <utility>

namespace lazuli::lzp {
namespace {

/// As in LazPaint.
constexpr std::size_t max_chunk_bytes = 524'288;

/// Right and bottom are exclusive.
struct Edges {
    std::uint32_t left = 0, top = 0, right = 0, bottom = 0;
};

/// Around every pixel that is not all zeros, so that hidden colours survive.
Edges content_edges(ConstPixelView pixels) {
    const auto used = [](Rgba pixel) { return pixel != Rgba{}; };
    Edges edges;
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        const auto row = pixels.row(y);
        const auto left = std::find_if(row.begin(), row.end(), used) - row.begin();
        if (left == std::ssize(row)) {
            continue;
        }
        const auto right = row.rend() - std::find_if(row.rbegin(), row.rend(), used);
        if (edges.bottom == 0) {
            edges = {.left = pixels.size.width, .top = y};
        }
        edges.left = std::min(edges.left, static_cast<std::uint32_t>(left));
        edges.right = std::max(edges.right, static_cast<std::uint32_t>(right));
        edges.bottom = y + 1;
    }
    return edges;
}

void append_chunk(std::span<const Rgba> pixels, ByteWriter& out) {
    ByteWriter chunk;
    chunk.u32(pixels.size_bytes());
    chunk.append({reinterpret_cast<const std::uint8_t*>(pixels.data()), pixels.size_bytes()});
    const auto size = out.blank<std::uint32_t>();
    const std::size_t start = out.size();
    append_deflated(chunk.bytes(), out.bytes());
    out.fill(size, out.size() - start);
}

} // namespace

void append_zstream_image(const Picture& picture, ByteWriter& out) {
    if (picture.size().area() == 0) {
        return;
    }
    Image image = picture.decode();
    const Edges edges = content_edges(image.view());

    // The content moves to the front of the image's own memory, as B, G, R, A.
    Rgba* end = image.pixels().data();
    for (std::uint32_t y = edges.top; y < edges.bottom; ++y) {
        for (const Rgba pixel : image.view().row(y).subspan(edges.left, edges.right - edges.left)) {
            *end++ = {pixel.b, pixel.g, pixel.r, pixel.a};
        }
    }
    const std::span<const Rgba> content(image.pixels().data(), end);

    for (const std::uint32_t edge : {edges.left, edges.top, edges.right, edges.bottom}) {
        out.u32(edge);
    }
    out.u32(0); // From the top down.
    constexpr std::size_t chunk_pixels = max_chunk_bytes / sizeof(Rgba);
    out.u32((content.size() + chunk_pixels - 1) / chunk_pixels);
    for (std::size_t at = 0; at < content.size(); at += chunk_pixels) {
        append_chunk(content.subspan(at, std::min(chunk_pixels, content.size() - at)), out);
    }
}

} // namespace lazuli::lzp
