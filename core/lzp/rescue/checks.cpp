#include "lzp/rescue/checks.hpp"

#include "ground/deflate.hpp"
#include "ground/text.hpp"
#include "lzp/stack_parts.hpp"

#include <png.h>

namespace lazuli::lzp {
namespace {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

/// Zeros in its header leave an image without pixels. Only the bytes that follow then show it.
bool has_lost_its_header(ByteReader image, Size size, Compression compression, Caution caution) {
    constexpr std::size_t largest_blank_image = 24;
    if (compression == Compression::ZStream) {
        return is_blank_zstream_image(image, size) && image.remaining() > largest_blank_image;
    }
    if (size.area() > 0 || caution == Caution::Usual) {
        return size.area() == 0 && image.remaining() > largest_blank_image;
    }
    // Writers give an empty image its flags, and a stream of no bytes.
    return image.remaining() != 5 || image.u8() == 0 || image.u32() != 0;
}

void check_png(Bytes bytes) {
    ByteReader reader = ByteReader::detached(bytes, {"PNG file", 0});
    if (as_text(reader.take(png_signature.size())) != png_signature) {
        reader.place().corrupt("its signature is missing");
    }
    const auto big_endian_u32 = [&] {
        const std::uint8_t* field = reader.take(4).data();
        return std::uint64_t{png_get_uint_32(field)};
    };
    for (bool ended = false; !ended;) {
        reader.begin("PNG chunk");
        const Bytes type_and_data = reader.take(4 + big_endian_u32());
        if (crc32_z(0, type_and_data.data(), type_and_data.size()) != big_endian_u32()) {
            reader.place().corrupt("its checksum is wrong");
        }
        ended = as_text(type_and_data).starts_with("IEND");
    }
}

} // namespace

void check_pixels(const Picture& picture) {
    picture.decode_bands([](std::uint32_t /*first_row*/, ConstPixelView /*band*/) {});
}

void check_image(Size size, const ByteReader& image, Compression compression, Caution caution) {
    if (has_lost_its_header(image, size, compression, caution)) {
        image.place().corrupt(overwritten_with_zeros);
    }
    if (compression == Compression::Rle && caution == Caution::Strict) {
        check_rle_image_for_zeros(image, size);
    }
}

Bytes checked_thumbnail(Bytes file, const Limits& limits) {
    const Bytes png = codec.find_thumbnail(file, limits);
    if (!png.empty()) {
        check_png(png);
    }
    return png;
}

void check_limits(Bytes file, const Limits& limits) {
    Size size;
    std::uint64_t layers = 0;
    std::uint64_t pixels = 0;
    unless_damaged([&] {
        const Limits none{.max_side = UINT32_MAX, .max_pixels = UINT64_MAX};
        require_format(file, codec);
        const FileHeader header = read_file_header(file, none);
        ByteReader flat = ByteReader(file, "LZP file").ahead(header.flat_offset, "LZP flat image");
        size = read_image_header(flat, none).size == header.size ? header.size : Size{};
    });
    unless_damaged([&] {
        if (std::optional<ByteReader> reader = find_stack(file, limits)) {
            const StackHeader header = read_stack_header(*reader);
            for (; layers < header.layer_count && layers <= limits.max_layers &&
                   pixels <= limits.max_stack_pixels;
                 ++layers) {
                const LayerEntry entry = read_layer_entry(*reader, header.compression, limits);
                pixels += entry.layer.picture.size().area();
            }
            layers = header.layer_count;
        }
    });
    const Place place{"LZP file", 0};
    place.check_size(size, limits);
    place.check_limit(pixels, limits.max_stack_pixels, "pixels in all layers");
    place.check_limit(layers, limits.max_layers, "layers");
}

void check_entry(const Entry& entry) {
    const auto check_text = [](std::string_view text) {
        if (text.empty() || text.find('\0') != std::string_view::npos) {
            throw Error(ErrorKind::Corrupt, overwritten_with_zeros);
        }
    };
    check_text(entry.name);
    for (const Entry& child : entry.children) {
        check_entry(child);
    }
    if (!entry.content || entry.content->size() == 0) {
        return;
    }
    const std::string content = entry.content->read();
    if (entry.name.ends_with(".png")) {
        // A file that is clearly of another format has no checksums.
        if (content[0] == '\0' || content[0] == png_signature[0]) {
            check_png(as_bytes(content));
        }
    } else if (entry.name.find('.') == std::string::npos && content.size() != sizeof(Matrix)) {
        check_text(content); // Every other attribute is text.
    }
}

} // namespace lazuli::lzp
