#include "lzp/rescue/checks.hpp"

#include "ground/deflate.hpp"
#include "ground/text.hpp"

#include <png.h>

namespace lazuli::lzp {
namespace {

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

} // namespace

void check_image(const Picture& picture, const ByteReader& image, Compression compression,
                 Caution caution) {
    picture.decode_bands([](std::uint32_t /*first_row*/, ConstPixelView /*band*/) {});
    if (has_lost_its_header(image, picture.size(), compression, caution)) {
        image.place().corrupt(overwritten_with_zeros);
    }
    if (compression == Compression::Rle && caution == Caution::Strict) {
        check_rle_image_for_zeros(image, picture.size());
    }
}

void check_png(Bytes bytes) {
    constexpr std::string_view signature = "\x89PNG\r\n\x1A\n";
    if (bytes.empty() || (bytes[0] != 0 && bytes[0] != as_bytes(signature)[0])) {
        return;
    }
    ByteReader reader(bytes, "PNG file");
    if (as_text(reader.take(signature.size())) != signature) {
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
        check_png(as_bytes(content));
    } else if (entry.name.find('.') == std::string::npos && content.size() != sizeof(Matrix)) {
        check_text(content); // Every other attribute is text.
    }
}

} // namespace lazuli::lzp
