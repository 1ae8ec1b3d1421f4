#include "lzp/container.hpp"

#include "ground/text.hpp"
#include "lzp/layout.hpp"

namespace lazuli::lzp {
namespace {

/// Old files start with a ZStream image and have no magic, so all of its header must make sense.
Match match_headerless(Bytes file) noexcept {
    std::size_t offset = 0;
    Match match = Match::Yes;
    const auto field = [&](std::uint64_t lowest, std::uint64_t highest) -> std::uint32_t {
        if (match == Match::Yes && file.size() < offset + 4) {
            match = Match::TooShortToTell;
        }
        if (match != Match::Yes) {
            return 0;
        }
        const auto value = load_little_endian<std::uint32_t>(&file[offset]);
        offset += 4;
        if (value < lowest || value > highest) {
            match = Match::No;
        }
        return value;
    };

    constexpr std::uint32_t max_side = 65'535;
    constexpr std::uint32_t max_caption = 1'024;
    static_assert(10 * sizeof(std::uint32_t) + max_caption <= max_info_bytes);
    const std::uint32_t width = field(1, max_side);
    const std::uint32_t height = field(1, max_side);
    const std::uint32_t caption_size = field(0, max_caption);
    offset += caption_size;
    const std::uint32_t left = field(0, width);
    const std::uint32_t top = field(0, height);
    const std::uint32_t right = field(left, width);
    const std::uint32_t bottom = field(top, height);
    field(0, 1); // Line order.
    const std::uint64_t content_bytes = Size{right - left, bottom - top}.area() * sizeof(Rgba);
    if (field(content_bytes > 0 ? 1 : 0, content_bytes) > 0) {
        // The first chunk. Deflate adds little to what it cannot shrink.
        field(1, 2 * content_bytes + 1'024);
    }
    return match;
}

Match match_lzp(Bytes file) noexcept {
    const Match match = match_magic(file, file_magic);
    return match == Match::No ? match_headerless(file) : match;
}

FileHeader read_header_fields(ByteReader fields) {
    const Place place = fields.place();
    FileHeader header;
    fields.take(file_magic.size());
    const std::uint32_t header_size = fields.u32();
    header.size = {fields.u32(), fields.u32()};
    header.layer_count = fields.u32();
    header.flat_offset = fields.u32();
    fields.u32();
    const std::uint32_t flags = fields.u32();
    fields.u32();
    header.stack_offset = fields.u32();

    const std::uint32_t compression = flags & file_flag::compression_mask;
    if (compression != file_flag::zstream && compression != file_flag::rle) {
        place.fail(ErrorKind::Unsupported, "unknown compression " + std::to_string(compression));
    }
    header.compression = compression == file_flag::rle ? Compression::Rle : Compression::ZStream;
    if (header_size < file_header_size) {
        place.corrupt("a header size of " + std::to_string(header_size) + " is too small");
    }
    if (header.flat_offset < header_size) {
        place.corrupt("the flat image starts inside the header");
    }
    if ((flags & file_flag::has_thumbnail) != 0) {
        header.thumbnail_offset = header_size;
    }
    return header;
}

Bytes find_lzp_thumbnail(Bytes file, const Limits& limits) {
    const FileHeader header = read_file_header(file, limits);
    if (header.thumbnail_offset == 0) {
        return {};
    }
    return ByteReader(file, "LZP file")
        .ahead(header.thumbnail_offset, "embedded thumbnail")
        .take(header.flat_offset - header.thumbnail_offset);
}

} // namespace

FileHeader read_file_header(Bytes file, const Limits& limits) {
    ByteReader reader(file, "LZP file header");
    FileHeader header;
    if (match_magic(file, file_magic) == Match::Yes) {
        header = read_header_fields(reader.take_reader(file_header_size));
    } else {
        header.size = {reader.u32(), reader.u32()};
    }
    if (header.size.area() == 0) {
        reader.place().corrupt("the size " + to_string(header.size) + " has a side of zero");
    }
    reader.place().check_size(header.size, limits);
    return header;
}

ImageHeader read_image_header(ByteReader& reader, const Limits& limits) {
    const Size size{reader.u32(), reader.u32()};
    reader.place().check_size(size, limits);
    const std::uint32_t caption_size = reader.u32();
    reader.place().check_limit(caption_size, max_caption_size, "bytes of caption");
    return {size, reader.take(caption_size)};
}

FlatImage open_flat_image(Bytes file, const FileHeader& header, const Limits& limits) {
    ByteReader reader = ByteReader(file, "LZP file").ahead(header.flat_offset, "LZP flat image");
    const ImageHeader image = read_image_header(reader, limits);
    if (image.size != header.size) {
        reader.place().corrupt("it is " + to_string(image.size) + ", but the file header says " +
                               to_string(header.size));
    }
    const std::uint64_t pixels_offset = reader.offset();
    Picture picture = open_image(reader, image.size, header.compression);
    return {image.caption, std::move(picture), pixels_offset, reader.offset()};
}

Stack stack_of(const FlatImage& flat) {
    return {.canvas = flat.picture.size(),
            .layers = {{.name = to_utf8(flat.caption), .picture = flat.picture}}};
}

std::optional<ByteReader> find_stack(Bytes file, const Limits& limits) {
    require_format(file, codec);
    const FileHeader header = read_file_header(file, limits);
    std::uint64_t offset = header.stack_offset;
    if (header.flat_offset == 0) {
        // With no header to say so, a stack shows only by its magic right after the flat image.
        offset = open_flat_image(file, limits).end_offset;
        const Bytes rest = file.subspan(static_cast<std::size_t>(offset));
        if (rest.empty() || match_magic(rest, stack_magic) == Match::No) {
            return std::nullopt;
        }
    }
    if (offset == 0) {
        return std::nullopt;
    }
    return ByteReader(file, "LZP file").ahead(offset, "LZP layer stack");
}

constexpr Codec codec{
    .format = Format::Lzp,
    .name = "a LazPaint (LZP) picture",
    .signature = file_magic,
    .match = match_lzp,
    .read_size = [](Bytes file,
                    const Limits& limits) { return read_file_header(file, limits).size; },
    .open_picture = [](Bytes file,
                       const Limits& limits) { return open_flat_image(file, limits).picture; },
    .find_thumbnail = find_lzp_thumbnail,
};

} // namespace lazuli::lzp
