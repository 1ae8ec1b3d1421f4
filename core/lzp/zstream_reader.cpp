// A ZStream image is the B, G, R, A pixels of one rectangle, deflated in chunks that pay no heed
// to rows. All outside the rectangle is transparent.
#include "common/deflate.hpp"
#include "common/row_sink.hpp"
#include "lzp/image_reader.hpp"

#include <algorithm>
#include <array>

namespace lazuli::lzp {
namespace {

struct Bounds {
    std::uint32_t left = 0;
    std::uint32_t top = 0;
    Size size;
};

struct ZStreamImage {
    Size size;
    Bounds content;
    bool bottom_up;
    ByteReader chunks;
};

Bytes next_chunk(ByteReader& reader) {
    reader.begin("LZP ZStream chunk");
    return reader.take(reader.u32());
}

/// The chunks' pixel bytes, joined.
class PixelStream {
public:
    explicit PixelStream(const ByteReader& chunks) : chunks_(chunks) {}

    void read(std::span<std::uint8_t> out) {
        while (!out.empty()) {
            if (left_in_chunk_ == 0) {
                start_chunk();
            }
            const std::size_t count = std::min(out.size(), left_in_chunk_);
            inflater_.read(out.first(count));
            left_in_chunk_ -= count;
            out = out.subspan(count);
        }
    }

private:
    void start_chunk() {
        if (chunks_.remaining() == 0) {
            chunks_.place().corrupt("the chunks end before the picture does");
        }
        const Bytes chunk = next_chunk(chunks_);
        inflater_.start(chunk, chunks_.place());
        std::array<std::uint8_t, 4> length{};
        inflater_.read(length);
        left_in_chunk_ = load_little_endian<std::uint32_t>(length.data());
    }

    ByteReader chunks_;
    Inflater inflater_;
    std::size_t left_in_chunk_ = 0;
};

Bounds read_bounds(ByteReader& reader, Size size) {
    const std::int64_t left = reader.i32();
    const std::int64_t top = reader.i32();
    const std::int64_t right = reader.i32();
    const std::int64_t bottom = reader.i32();
    if (right <= left || bottom <= top) {
        return {};
    }
    if (left < 0 || top < 0 || right > size.width || bottom > size.height) {
        reader.place().corrupt("the bounds lie outside the image of " + to_string(size));
    }
    return {static_cast<std::uint32_t>(left),
            static_cast<std::uint32_t>(top),
            {static_cast<std::uint32_t>(right - left), static_cast<std::uint32_t>(bottom - top)}};
}

void decode_zstream(const ZStreamImage& image, RowSink& sink) {
    PixelStream stream(image.chunks);
    const auto decode_row = [&](std::uint32_t y, std::span<Rgba> row) {
        std::memset(row.data(), 0, row.size_bytes());
        if (y < image.content.top || y - image.content.top >= image.content.size.height) {
            return;
        }
        const auto content = row.subspan(image.content.left, image.content.size.width);
        stream.read({reinterpret_cast<std::uint8_t*>(content.data()), content.size_bytes()});
        for (Rgba& pixel : content) {
            std::swap(pixel.r, pixel.b);
        }
    };

    if (image.bottom_up) {
        const PixelView rows = sink.all_rows();
        for (std::uint32_t y = image.size.height; y-- > 0;) {
            decode_row(y, rows.row(y));
        }
    } else {
        for (std::uint32_t y = 0; y < image.size.height; ++y) {
            decode_row(y, sink.next_row());
        }
    }
}

} // namespace

Picture open_zstream_image(ByteReader& reader, Size size) {
    if (size.area() == 0) {
        return RowSink::picture(size, {}); // Such an image ends with its caption.
    }
    reader.begin("LZP ZStream header");
    const Place header = reader.place();
    const Bounds content = read_bounds(reader, size);
    const std::uint32_t line_order = reader.u32();
    if (line_order > 1) {
        header.corrupt("line order " + std::to_string(line_order) + " does not exist");
    }

    const std::uint32_t chunk_count = reader.u32();
    ByteReader walker = reader;
    for (std::uint32_t i = 0; i < chunk_count; ++i) {
        next_chunk(walker);
    }
    const ByteReader chunks = reader.take_reader(walker.offset() - reader.offset());
    if (content.size.area() > chunks.remaining() * max_deflate_ratio / sizeof(Rgba)) {
        header.corrupt("the chunks are too few for " + to_string(content.size) + " pixels");
    }

    const ZStreamImage image{size, content, line_order == 1 && content.size.area() > 0, chunks};
    return RowSink::picture(size, [image](RowSink& sink) { decode_zstream(image, sink); });
}

} // namespace lazuli::lzp
