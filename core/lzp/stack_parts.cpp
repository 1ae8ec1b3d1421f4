#include "lzp/stack_parts.hpp"

#include "ground/text.hpp"
#include "lzp/layout.hpp"
#include "pixels/row_sink.hpp"

namespace lazuli::lzp {
namespace {

/// Headers grew over the years, so any field may be missing from the end of one.
std::uint32_t field_or(ByteReader& fields, std::uint32_t fallback) {
    return fields.remaining() >= sizeof(std::uint32_t) ? fields.u32() : fallback;
}

/// LazPaint follows a blank layer with a colour stream of no bytes, which is no entry.
void skip_empty_streams(ByteReader& reader) {
    while (reader.remaining() >= sizeof(std::uint32_t) && ByteReader(reader).u32() == 0) {
        reader.u32();
    }
}

/// For an entry that does not state its size. Only the image's own structure tells where it ends.
std::uint64_t measure_image(ByteReader reader, Compression compression, bool has_fields,
                            const Limits& limits) {
    const std::uint64_t start = reader.offset();
    open_image(reader, read_image_header(reader, limits).size, compression);
    if (has_fields) {
        skip_empty_streams(reader);
    }
    return reader.offset() - start;
}

} // namespace

StackHeader read_stack_header(ByteReader& reader) {
    if (as_text(reader.take(stack_magic.size())) != stack_magic) {
        reader.place().corrupt("its signature is missing");
    }
    ByteReader fields = reader.take_reader(reader.u32());
    StackHeader header;
    header.layer_count = fields.u32();
    if (const std::uint32_t selected = fields.u32(); selected < header.layer_count) {
        header.selected = selected;
    }
    const std::uint32_t flags = fields.u32();
    header.gamma_corrected = (flags & stack_flag::linear_blend) == 0;
    header.compression = (flags & stack_flag::rle) != 0 ? Compression::Rle : Compression::ZStream;
    header.canvas = {field_or(fields, 0), field_or(fields, 0)};
    if (fields.remaining() >= sizeof header.directory_offset) {
        header.directory_offset = fields.u64();
    }
    return header;
}

void check_stack_header(const StackHeader& header, const Place& place, const Limits& limits) {
    place.check_limit(header.layer_count, limits.max_layers, "layers");
    place.check_size(header.canvas, limits);
    if (header.layer_count == 0) {
        place.corrupt("it has no layers");
    }
}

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

LayerEntry read_layer_entry(ByteReader& reader, Compression compression, const Limits& limits) {
    reader.begin("LZP layer entry");
    const std::uint32_t fields_size = reader.u32();
    Layer layer;
    const std::uint64_t stated_size = read_layer_fields(reader.take_reader(fields_size), layer);

    reader.begin("LZP layer image");
    ByteReader image = reader.take_reader(
        stated_size != 0 ? stated_size
                         : measure_image(reader, compression, fields_size != 0, limits));
    const ImageHeader header = read_image_header(image, limits);
    const Size size = header.size;
    // Zeros would pass for a row of empty layers that have no name.
    if (size.area() == 0 && header.caption.empty() &&
        (image.remaining() > 0 ? ByteReader(image).u8() == 0 : fields_size == 0)) {
        image.place().corrupt(overwritten_with_zeros);
    }
    layer.name = to_utf8(header.caption);
    layer.picture = RowSink::picture(size, [image, size, compression](RowSink& sink) {
        ByteReader pixels = image;
        sink.fill_from(open_image(pixels, size, compression));
    });
    return {std::move(layer), image};
}

void count_pixels(const LayerEntry& entry, std::uint64_t& total, const Limits& limits) {
    total += entry.layer.picture.size().area();
    entry.image.place().check_limit(total, limits.max_stack_pixels, "pixels in all layers");
}

} // namespace lazuli::lzp
