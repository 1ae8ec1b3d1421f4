// Without this decoder, comparing edited pictures would spend most of its time in zlib and in
// libpng's filters.
#include "png/plain.hpp"

#include "png/chunks.hpp"

#include <libdeflate.h>

#include <bit>
#include <cstring>
#include <string_view>

namespace lazuli::command {
namespace {

/// Returns the zlib stream, if no chunk is damaged and no other chunk affects the pixels.
std::optional<std::vector<std::uint8_t>> join_pixel_chunks(Bytes chunks) {
    std::vector<std::uint8_t> stream;
    stream.reserve(chunks.size());
    for (bool is_first = true; const std::optional<Chunk> chunk = take_chunk(chunks);
         is_first = false) {
        if (!chunk->is_whole()) {
            break;
        }
        if (chunk->type == "IEND") {
            return stream;
        }
        if (chunk->type == "IDAT") {
            stream.insert(stream.end(), chunk->data.begin(), chunk->data.end());
        } else if (const bool is_optional = chunk->type[0] >= 'a';
                   !is_first && (!is_optional || chunk->type == "tRNS")) {
            break;
        }
    }
    return std::nullopt;
}

/// The first four lanes hold one pixel, and are wide enough for sums and differences.
using Lanes = std::int16_t __attribute__((vector_size(16)));
using Octets = std::uint8_t __attribute__((vector_size(16)));
using Words = std::uint32_t __attribute__((vector_size(16)));

Lanes load_pixel(const void* from) {
    std::uint32_t word = 0;
    std::memcpy(&word, from, sizeof word);
    const auto bytes = reinterpret_cast<Octets>(Words{word});
    return reinterpret_cast<Lanes>(__builtin_shufflevector(bytes, Octets{}, 0, 16, 1, 17, 2, 18, 3,
                                                           19, 4, 20, 5, 21, 6, 22, 7, 23));
}

void store_pixel(Lanes pixel, Rgba& to) {
    using Narrow = std::uint8_t __attribute__((vector_size(8)));
    const auto bytes = __builtin_convertvector(pixel, Narrow);
    std::memcpy(&to, &bytes, sizeof to);
}

Lanes distance(Lanes a, Lanes b) {
    return a - b > b - a ? a - b : b - a;
}

Lanes paeth(Lanes left, Lanes up, Lanes corner) {
    const Lanes from_left = distance(up, corner);
    const Lanes from_up = distance(left, corner);
    const Lanes from_corner = distance(left, corner + corner - up);
    const Lanes runner_up = from_up > from_corner ? corner : up;
    return from_left > (from_up < from_corner ? from_up : from_corner) ? runner_up : left;
}

/// For RGB, this reads one byte past each pixel, into a lane that is then set to 255. `above` may
/// be `row` itself if that holds only zeros.
bool restore_row(const std::uint8_t* stored, std::size_t channels, const Rgba* above,
                 std::span<Rgba> row) {
    const auto restore = [=](const auto& predict) {
        const Lanes opaque = channels == 3 ? Lanes{0, 0, 0, 255} : Lanes{};
        Lanes left{};
        Lanes corner{};
        for (std::size_t x = 0; x < row.size(); ++x) {
            const Lanes up = load_pixel(above + x);
            left = (load_pixel(stored + 1 + channels * x) + predict(left, up, corner)) & 255;
            store_pixel(left | opaque, row[x]);
            corner = up;
        }
        return true;
    };
    switch (stored[0]) {
    case PNG_FILTER_VALUE_NONE:
        return restore([](Lanes, Lanes, Lanes) { return Lanes{}; });
    case PNG_FILTER_VALUE_SUB:
        return restore([](Lanes left, Lanes, Lanes) { return left; });
    case PNG_FILTER_VALUE_UP:
        return restore([](Lanes, Lanes up, Lanes) { return up; });
    case PNG_FILTER_VALUE_AVG:
        return restore([](Lanes left, Lanes up, Lanes) { return (left + up) >> 1; });
    case PNG_FILTER_VALUE_PAETH:
        return restore([](Lanes left, Lanes up, Lanes corner) { return paeth(left, up, corner); });
    default:
        return false;
    }
}

} // namespace

std::optional<Image> decode_plain_png(Bytes file, Size size) {
    // After the size: the depth, the colour type, and no compression, filter or interlace method.
    const auto has_header = [&](std::string_view fields) {
        return file.size() > 33 && png_get_uint_32(&file[8]) == 13 &&
               std::memcmp(&file[24], fields.data(), 5) == 0;
    };
    using namespace std::string_view_literals;
    const std::size_t channels = has_header("\x08\x02\0\0\0"sv)   ? 3
                                 : has_header("\x08\x06\0\0\0"sv) ? 4
                                                                  : 0;
    const bool is_little_endian = std::endian::native == std::endian::little;
    const auto stream = channels > 0 && size.area() > 0 && is_little_endian
                            ? join_pixel_chunks(file.subspan(png_signature_size))
                            : std::nullopt;
    if (!stream) {
        return std::nullopt;
    }

    const std::size_t stride = 1 + channels * size.width;
    std::vector<std::uint8_t> rows(stride * size.height + 1);
    if (const auto room = std::span(rows).first(rows.size() - 1);
        inflate_into(room, *stream) != room.size()) {
        return std::nullopt;
    }
    Image image(size);
    const PixelView view = image.view();
    for (std::uint32_t y = 0; y < size.height; ++y) {
        if (!restore_row(&rows[y * stride], channels, view.row(y > 0 ? y - 1 : 0).data(),
                         view.row(y))) {
            return std::nullopt;
        }
    }
    return image;
}

} // namespace lazuli::command
