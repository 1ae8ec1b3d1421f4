#include "ground/text.hpp"
#include "lzp/container.hpp"
#include "lzp/directory/structure.hpp"
#include "lzp/layout.hpp"
#include "pixels/row_sink.hpp"

namespace lazuli::lzp {
namespace {

/// Headers grew over the years, so any field may be missing from the end of one.
std::uint32_t field_or(ByteReader& fields, std::uint32_t fallback) {
    return fields.remaining() >= sizeof(std::uint32_t) ? fields.u32() : fallback;
}

struct StackHeader {
    std::uint32_t layer_count = 0;
    std::int32_t selected = 0;
    std::uint32_t flags = 0;
    Size canvas;                        ///< 0x0 in the older, short header.
    std::uint64_t directory_offset = 0; ///< From the start of the stack; 0 if there is none.
};

/// Leaves `reader` at the first layer.
StackHeader read_stack_header(ByteReader& reader) {
    if (as_text(reader.take(stack_magic.size())) != stack_magic) {
        reader.place().corrupt("its signature is missing");
    }
    ByteReader fields = reader.take_reader(reader.u32());
    StackHeader header;
    header.layer_count = fields.u32();
    header.selected = fields.i32();
    header.flags = fields.u32();
    header.canvas = {field_or(fields, 0), field_or(fields, 0)};
    if (fields.remaining() >= sizeof header.directory_offset) {
        header.directory_offset = fields.u64();
    }
    return header;
}

/// Returns the stated size of the layer's image, or 0.
std::uint64_t read_layer_fields(ByteReader fields, Layer& layer) {
    layer.visible = (field_or(fields, layer_is_visible) & layer_is_visible) != 0;
    layer.blend = Blend{field_or(fields, static_cast<std::uint32_t>(Blend::Transparent))};
    layer.offset.x = static_cast<std::int32_t>(field_or(fields, 0));
    layer.offset.y = static_cast<std::int32_t>(field_or(fields, 0));
    if (const auto id = static_cast<std::int32_t>(field_or(fields, no_layer_id));
        id != no_layer_id) {
        layer.id = id;
    }
    layer.opacity = static_cast<std::uint8_t>(field_or(fields, 0xFFFF) >> 8);
    const std::uint64_t size_low = field_or(fields, 0);
    const std::uint64_t size_high = field_or(fields, 0);

    if (fields.remaining() >= sizeof(Guid) + sizeof(Matrix)) {
        Guid guid;
        std::ranges::copy(fields.take(guid.bytes.size()), guid.bytes.begin());
        if (guid != Guid{}) {
            layer.original = guid;
        }
        layer.matrix = parse_matrix(as_text(fields.take(sizeof(Matrix)))).value_or(Matrix{});
    }
    return size_high << 32 | size_low;
}

class LayerReader {
public:
    LayerReader(const ByteReader& reader, Compression compression, const Limits& limits)
        : reader_(reader), compression_(compression), limits_(limits) {}

    Layer next() {
        reader_.begin("LZP layer entry");
        const std::uint32_t fields_size = reader_.u32();
        Layer layer;
        const std::uint64_t image_size = read_layer_fields(reader_.take_reader(fields_size), layer);

        reader_.begin("LZP layer image");
        if (image_size != 0) {
            ByteReader image = reader_.take_reader(image_size);
            const Size size = read_name_and_size(image, layer);
            layer.picture = open_later(image, size);
        } else {
            // Only the image's own structure tells where the next entry starts.
            const Size size = read_name_and_size(reader_, layer);
            layer.picture = open_image(reader_, size, compression_);
            if (compression_ == Compression::Rle && fields_size != 0) {
                skip_empty_streams();
            }
        }
        return layer;
    }

private:
    Size read_name_and_size(ByteReader& image, Layer& layer) {
        const ImageHeader header = read_image_header(image, limits_);
        total_pixels_ += header.size.area();
        image.place().check_limit(total_pixels_, limits_.max_stack_pixels, "pixels in all layers");
        layer.name = to_utf8(header.caption);
        return header.size;
    }

    /// So that a damaged layer troubles only those who ask for it.
    [[nodiscard]] Picture open_later(const ByteReader& image, Size size) const {
        return RowSink::picture(size, [image, size, compression = compression_](RowSink& sink) {
            ByteReader reader = image;
            sink.fill_from(open_image(reader, size, compression));
        });
    }

    /// LazPaint follows a blank layer with a colour stream of no bytes, which is no entry.
    void skip_empty_streams() {
        while (reader_.remaining() >= sizeof(std::uint32_t) && ByteReader(reader_).u32() == 0) {
            reader_.u32();
        }
    }

    ByteReader reader_;
    Compression compression_;
    const Limits& limits_;
    std::uint64_t total_pixels_ = 0;
};

Stack flat_stack(Bytes file, const Limits& limits) {
    const FlatImage flat = open_flat_image(file, limits);
    return {.canvas = flat.picture.size(),
            .layers = {{.name = to_utf8(flat.caption), .picture = flat.picture}}};
}

} // namespace

Stack read_stack(Bytes file, const Limits& limits) {
    return guarded([&]() -> Stack {
        std::optional<ByteReader> reader = find_stack(file, limits);
        if (!reader) {
            return flat_stack(file, limits);
        }
        const StackHeader header = read_stack_header(*reader);
        reader->place().check_limit(header.layer_count, limits.max_layers, "layers");
        reader->place().check_size(header.canvas, limits);
        if (header.layer_count == 0) {
            reader->place().corrupt("it has no layers");
        }

        Stack stack;
        stack.canvas =
            header.canvas.area() > 0 ? header.canvas : read_file_header(file, limits).size;
        stack.gamma_corrected = (header.flags & stack_flag::linear_blend) == 0;
        if (header.selected >= 0 &&
            static_cast<std::uint32_t>(header.selected) < header.layer_count) {
            stack.selected = header.selected;
        }
        const bool rle = (header.flags & stack_flag::rle) != 0;
        LayerReader layers(*reader, rle ? Compression::Rle : Compression::ZStream, limits);
        while (stack.layers.size() < header.layer_count) {
            stack.layers.push_back(layers.next());
        }
        return stack;
    });
}

bool is_plain(const Stack& stack) noexcept {
    if (stack.layers.size() != 1) {
        return false;
    }
    const Layer& layer = stack.layers.front();
    return layer.picture.size() == stack.canvas && layer.offset == Point{} && layer.visible &&
           layer.opacity == 255;
}

Directory read_directory(Bytes file, const Limits& limits) {
    return guarded([&]() -> Directory {
        const std::optional<ByteReader> stack = find_stack(file, limits);
        if (!stack) {
            return {};
        }
        ByteReader header = *stack;
        const std::uint64_t offset = read_stack_header(header).directory_offset;
        if (offset == 0) {
            return {};
        }
        return read_directory_at(stack->ahead(offset, "LZP directory structure"), limits);
    });
}

Compression read_compression(Bytes file, const Limits& limits) {
    return guarded([&]() -> Compression {
        require_format(file, codec);
        const Compression of_flat_image = read_file_header(file, limits).compression;
        try {
            std::optional<ByteReader> reader = find_stack(file, limits);
            if (reader && (read_stack_header(*reader).flags & stack_flag::rle) == 0) {
                return Compression::ZStream;
            }
        } catch (const Error& error) {
            if (error.kind() == ErrorKind::OutOfMemory) {
                throw;
            }
        }
        return of_flat_image;
    });
}

Document read_document(Bytes file, const Limits& limits) {
    Document document;
    document.stack = read_stack(file, limits);
    document.directory = read_directory(file, limits);
    return document;
}

} // namespace lazuli::lzp
