// A ZStream image is the B, G, R, A pixels of one rectangle, deflated in chunks that pay no heed
// to rows. All outside the rectangle is transparent.
#include "ground/deflate.hpp"
#include "lzp/zstream/image.hpp"
#include "pixels/row_sink.hpp"

#include <algorithm>
#include <array>
#include <list>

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

/// A file that arrives in pieces is opened again whenever the bytes that it lacked have come. For a
/// hostile chain of tiny chunks, that would mean a walk for each chunk, so such a chain asks for
/// more bytes than it lacks.
std::uint64_t end_of_chunks(ByteReader reader, std::uint32_t count) try {
    for (std::uint32_t i = 0; i < count; ++i) {
        next_chunk(reader);
    }
    return reader.offset();
} catch (const CutOffError& cut) {
    constexpr std::uint32_t most_real_chunks = 2'048; // LazPaint needs so many for 2^28 pixels.
    const std::uint64_t more = count > most_real_chunks ? reader.offset() / 64 : 0;
    throw CutOffError(cut.what(), cut.needed_size() + more);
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
            if (left_in_chunk_ == 0) {
                inflater_.finish();
            }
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

void decode_row(const Bounds& content, PixelStream& stream, std::uint32_t y, std::span<Rgba> row) {
    std::memset(row.data(), 0, row.size_bytes());
    if (y < content.top || y - content.top >= content.size.height) {
        return;
    }
    const auto pixels = row.subspan(content.left, content.size.width);
    stream.read({reinterpret_cast<std::uint8_t*>(pixels.data()), pixels.size_bytes()});
    for (Rgba& pixel : pixels) {
        std::swap(pixel.r, pixel.b);
    }
}

/// Fills `rows`, the first of which is row `top` of the image, from the bottom.
void decode_upwards(const Bounds& content, PixelStream& stream, std::uint32_t top, PixelView rows) {
    for (std::uint32_t y = rows.size.height; y-- > 0;) {
        decode_row(content, stream, top + y, rows.row(y));
    }
}

/// Inflates twice: once to note where each strip starts, and then strip by strip from the top.
void decode_in_strips(const ZStreamImage& image, RowSink& sink) {
    constexpr std::uint32_t strip_pixels = 1 << 21;
    const std::uint32_t strip_height = std::max(strip_pixels / image.size.width, 1U);
    const Scratch<Rgba> storage(Size{image.size.width, strip_height}.area());
    const auto decode_strip = [&](PixelStream& stream, std::uint32_t top) {
        const Size size{image.size.width, std::min(strip_height, image.size.height - top)};
        const PixelView strip{storage.data(), size};
        decode_upwards(image.content, stream, top, strip);
        return strip;
    };

    std::list<PixelStream> starts(1, PixelStream(image.chunks));
    for (std::uint32_t number = (image.size.height - 1) / strip_height; number > 0; --number) {
        decode_strip(starts.emplace_front(starts.front()), number * strip_height);
    }
    std::uint32_t top = 0;
    for (PixelStream& start : starts) {
        const PixelView strip = decode_strip(start, std::exchange(top, top + strip_height));
        for (std::uint32_t y = 0; y < strip.size.height; ++y) {
            std::ranges::copy(strip.row(y), sink.next_row().begin());
        }
    }
}

void decode_zstream(const ZStreamImage& image, RowSink& sink) {
    if (image.bottom_up && sink.all_rows_are_costly()) {
        decode_in_strips(image, sink);
        return;
    }
    PixelStream stream(image.chunks);
    if (image.bottom_up) {
        decode_upwards(image.content, stream, 0, sink.all_rows());
        return;
    }
    for (std::uint32_t y = 0; y < image.size.height; ++y) {
        decode_row(image.content, stream, y, sink.next_row());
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
    const ByteReader chunks =
        reader.take_reader(end_of_chunks(reader, chunk_count) - reader.offset());
    if (content.size.area() > chunks.remaining() * max_deflate_ratio / sizeof(Rgba)) {
        header.corrupt("the chunks are too few for " + to_string(content.size) + " pixels");
    }

    const ZStreamImage image{size, content, line_order == 1 && content.size.area() > 0, chunks};
    return RowSink::picture(size, [image](RowSink& sink) { decode_zstream(image, sink); });
}

bool is_blank_zstream_image(ByteReader reader, Size size) {
    return size.area() == 0 || read_bounds(reader, size).size.area() == 0;
}

} // namespace lazuli::lzp
