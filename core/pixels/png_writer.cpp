// libpng cannot be given another compressor, and what it would do besides is this little.
#include "ground/block.hpp"
#include "ground/byte_writer.hpp"
#include "ground/deflate.hpp"
#include "ground/text.hpp"
#include "pixels/kernels.hpp"
#include "pixels/opacity.hpp"

#include <lazuli/png.hpp>

#include <algorithm>
#include <cstring>

namespace lazuli {
namespace {

std::size_t compress_with_zlib(Bytes data, std::span<std::uint8_t> room, int level) {
    auto size = static_cast<uLongf>(room.size());
    if (size != room.size()) {
        throw_unsupported("the picture is too large for zlib"); // On Windows it counts in 32 bits.
    }
    if (compress2(room.data(), &size, data.data(), static_cast<uLong>(data.size()),
                  std::clamp(level, 0, 9)) != Z_OK) {
        throw_out_of_memory();
    }
    return size;
}

enum class ColorType : std::uint8_t { Rgb = 2, Indexed = 3, Rgba = 6 };
constexpr std::uint8_t no_filter = 0;
constexpr std::uint8_t paeth_filter = 4;

void append_big_endian(std::uint64_t value, ByteWriter& out) {
    out.u32(__builtin_bswap32(static_cast<std::uint32_t>(value)));
}

class PngFile {
public:
    PngFile(Size size, ColorType type) {
        if (size.area() == 0 || std::max(size.width, size.height) > INT32_MAX) {
            throw_unsupported("a PNG cannot be " + to_string(size));
        }
        out_.append(as_bytes("\x89PNG\r\n\x1A\n"));
        ByteWriter header;
        append_big_endian(size.width, header);
        append_big_endian(size.height, header);
        header.append(std::array<std::uint8_t, 5>{8, static_cast<std::uint8_t>(type)});
        add_chunk("IHDR", header.bytes());
    }

    void add_chunk(std::string_view type, Bytes data) {
        append_big_endian(data.size(), out_);
        const std::size_t start = out_.size();
        out_.append(as_bytes(type));
        out_.append(data);
        append_big_endian(crc32_z(0, &out_.bytes()[start], out_.size() - start), out_);
    }

    std::vector<std::uint8_t> finish(Bytes rows, const PngOptions& options) {
        const Block room(rows.size() + rows.size() / 128 + 1'024);
        const std::span space(room.data(), room.size());
        const std::size_t size = options.compress ? options.compress(rows, space)
                                                  : compress_with_zlib(rows, space, options.level);
        if (size == 0 || size > room.size()) {
            throw_unsupported("the compressor failed");
        }
        constexpr std::size_t chunk_size = 1 << 20; // Some readers refuse very long ones.
        out_.bytes().reserve(out_.size() + size + 12 * (size / chunk_size + 2));
        for (std::size_t at = 0; at < size; at += chunk_size) {
            add_chunk("IDAT", {room.data() + at, std::min<std::size_t>(chunk_size, size - at)});
        }
        add_chunk("IEND", {});
        return std::move(out_.bytes());
    }

private:
    ByteWriter out_;
};

/// `row` and `above` have a pixel of zeros in front. Without branches, so that it is vectorised.
void apply_paeth(const std::uint8_t* row, const std::uint8_t* above, std::size_t channels,
                 std::span<std::uint8_t> out) {
    const auto length = [](int difference) {
        const auto narrow = static_cast<std::int16_t>(difference);
        return std::max(narrow, static_cast<std::int16_t>(-narrow));
    };
    for (std::size_t i = 0; i < out.size(); ++i) {
        const std::uint8_t left = row[i];
        const std::uint8_t up = above[i + channels];
        const std::uint8_t corner = above[i];
        const std::int16_t from_left = length(up - corner);
        const std::int16_t from_up = length(left - corner);
        const std::int16_t from_corner = length(left + up - 2 * corner);
        const std::uint8_t runner_up = from_up <= from_corner ? up : corner;
        const std::uint8_t nearest = from_left <= std::min(from_up, from_corner) ? left : runner_up;
        out[i] = static_cast<std::uint8_t>(row[i + channels] - nearest);
    }
}

} // namespace

std::vector<std::uint8_t> write_png(ConstPixelView pixels, const PngOptions& options) {
    return guarded([&] {
        const auto [width, height] = pixels.size;
        const std::size_t channels = options.rgb_if_opaque && is_opaque(pixels) ? 3 : 4;
        PngFile file(pixels.size, channels == 3 ? ColorType::Rgb : ColorType::Rgba);

        const std::size_t stride = 1 + channels * width;
        const Block rows(std::uint64_t{stride} * height);
        std::vector<std::uint8_t> row(channels * (1 + width));
        std::vector<std::uint8_t> above(row.size());
        std::vector<std::uint8_t> unused_alpha(width);
        for (std::uint32_t y = 0; y < height; ++y, row.swap(above)) {
            if (channels == 3) {
                kernels().split_rgb(pixels.row(y).data(), &row[3], unused_alpha.data(), width);
            } else {
                std::memcpy(&row[4], pixels.row(y).data(), stride - 1);
            }
            std::uint8_t* out = rows.data() + y * stride;
            *out = paeth_filter;
            apply_paeth(row.data(), above.data(), channels, {out + 1, stride - 1});
        }
        return file.finish({rows.data(), stride * height}, options);
    });
}

std::vector<std::uint8_t> write_png(Size size, std::span<const Rgba> palette, Bytes indices,
                                    const PngOptions& options) {
    return guarded([&] {
        PngFile file(size, ColorType::Indexed);
        if (indices.size() != size.area() || palette.size() > 256 ||
            std::ranges::max(indices) >= palette.size()) {
            throw_unsupported("a PNG needs an index for each pixel, into at most 256 entries");
        }
        std::vector<std::uint8_t> colors(3 * palette.size());
        std::vector<std::uint8_t> alphas(palette.size());
        kernels().split_rgb(palette.data(), colors.data(), alphas.data(), palette.size());
        file.add_chunk("PLTE", colors);
        if (std::ranges::min(alphas) < 255) {
            file.add_chunk("tRNS", alphas);
        }

        const std::size_t stride = 1 + std::size_t{size.width};
        const Block rows(std::uint64_t{stride} * size.height);
        for (std::size_t y = 0; y < size.height; ++y) {
            rows.data()[y * stride] = no_filter;
            std::memcpy(rows.data() + y * stride + 1, &indices[y * size.width], size.width);
        }
        return file.finish({rows.data(), stride * size.height}, options);
    });
}

} // namespace lazuli
