#include "support/spelling.hpp"

#include <zlib.h>

#include <algorithm>

namespace lazuli::test {
namespace {

Buffer fields(std::initializer_list<std::int64_t> values, int bits) {
    Buffer bytes;
    for (const std::int64_t value : values) {
        for (int shift = 0; shift < bits; shift += 8) {
            bytes.push_back(static_cast<std::uint8_t>(value >> shift));
        }
    }
    return bytes;
}

} // namespace

Buffer operator+(Buffer a, const Buffer& b) {
    std::ranges::copy(b, std::back_inserter(a));
    return a;
}

Buffer repeated(const Buffer& bytes, std::size_t count) {
    Buffer all;
    for (; count > 0; --count) {
        all = std::move(all) + bytes;
    }
    return all;
}

Buffer u16s(std::initializer_list<std::int64_t> values) {
    return fields(values, 16);
}

Buffer u32s(std::initializer_list<std::int64_t> values) {
    return fields(values, 32);
}

Buffer u64s(std::initializer_list<std::int64_t> values) {
    return fields(values, 64);
}

Buffer text(std::string_view characters) {
    return {characters.begin(), characters.end()};
}

Buffer sized(const Buffer& bytes) {
    return u32s({std::ssize(bytes)}) + bytes;
}

Buffer deflated(const Buffer& bytes) {
    const auto raw_size = static_cast<uLong>(bytes.size());
    uLongf size = compressBound(raw_size);
    Buffer wrapped(size);
    compress(wrapped.data(), &size, bytes.data(), raw_size);
    return {&wrapped[2], &wrapped[size - 4]}; // Without zlib's header and checksum.
}

Buffer patched(Buffer file, std::size_t offset, const Buffer& bytes) {
    std::ranges::copy(bytes, &file.at(offset));
    return file;
}

Image image_of(Size size, std::initializer_list<Rgba> pixels) {
    Image image(size);
    std::ranges::copy(pixels, image.pixels().begin());
    return image;
}

Buffer lzp_image(Size size, std::string_view caption, const Buffer& body) {
    return u32s({size.width, size.height}) + sized(text(caption)) + body;
}

Buffer grey_rle(Size size, std::uint8_t grey) {
    return Buffer{0x0B} + sized(repeated({0x00, 0xFF, 0xFF, grey}, size.area() / 65'535 + 1));
}

Buffer lzp_file(Size size, const Buffer& flat_body, const Buffer& stack) {
    const Buffer flat = lzp_image(size, "", flat_body);
    const std::int64_t stack_offset = stack.empty() ? 0 : 48 + std::ssize(flat);
    return text("LazPaint") + u32s({0, 48, size.width, size.height, 1, 48, 0, 2, 0, stack_offset}) +
           flat + stack;
}

Buffer lzp_stack(std::uint32_t layer_count, const Buffer& rest, const Buffer& layers) {
    return text("TBGRALayeredBitmap\x1A") + Buffer{0} + sized(u32s({layer_count, 0}) + rest) +
           layers;
}

Buffer cz_header(int version, Size size, int depth, const Buffer& extra) {
    return text("CZ") + u16s({'0' + version}) + u32s({15 + std::ssize(extra)}) +
           u16s({size.width, size.height, depth}) + Buffer{3} + extra;
}

} // namespace lazuli::test
