// A CZ file is a header, a palette if it is indexed, and the pixel bytes: as they are in CZ0, and
// through LZW in the others. CZ3 and CZ4 first replace most rows by differences, and CZ4 keeps all
// alphas after all colours.
#include "cz/lzw/reader.hpp"
#include "cz/layout.hpp"
#include "pixels/kernels.hpp"
#include "pixels/row_sink.hpp"

#include <utility>

namespace lazuli::cz {
namespace {

struct CzImage {
    Header header;
    std::vector<Rgba> palette;
    Bytes plain;                  ///< Of CZ0.
    std::optional<Chunks> chunks; ///< Of the others.
};

std::vector<Rgba> take_palette(ByteReader& reader, const Header& header) {
    reader.begin("CZ palette");
    std::vector<Rgba> palette(header.palette_size());
    for (Rgba& entry : palette) {
        entry = {reader.u8(), reader.u8(), reader.u8(), reader.u8()};
    }
    return palette;
}

CzImage locate_image(Bytes file, const Limits& limits) {
    ByteReader reader(file, "CZ header");
    CzImage image;
    image.header = take_header(reader, limits);
    image.palette = take_palette(reader, image.header);
    if (image.header.version == 0) {
        reader.begin("CZ pixels");
        image.plain = reader.take(raw_size(image.header));
    } else {
        image.chunks =
            Chunks::locate(reader, code_form_for(image.header.version), raw_size(image.header));
    }
    return image;
}

/// The pixel bytes, decompressed.
class RawBytes {
public:
    explicit RawBytes(const CzImage& image) : plain_(image.plain.data()) {
        if (image.chunks) {
            lzw_.emplace(*image.chunks);
        }
    }

    const std::uint8_t* take(std::size_t count) {
        return lzw_ ? lzw_->take(count) : std::exchange(plain_, plain_ + count);
    }

private:
    const std::uint8_t* plain_;
    std::optional<LzwReader> lzw_;
};

/// Adds row `y` up where it is to stay. `above` is the row before, and may be `row`.
void restore_into(const Header& header, std::uint32_t y, const std::uint8_t* above, Bytes stored,
                  std::uint8_t* row) {
    if (is_difference_row(header, y)) {
        kernels().add_rows(above, stored.data(), row, stored.size());
    } else {
        std::memcpy(row, stored.data(), stored.size());
    }
}

/// Adds differences up in a row of its own.
class RowRestorer {
public:
    RowRestorer(const Header& header, std::size_t row_size)
        : header_(header), row_(row_size), row_size_(row_size) {}

    const std::uint8_t* restore(std::uint32_t y, const std::uint8_t* stored) {
        if (header_.version < 3) {
            return stored;
        }
        restore_into(header_, y, row_.data(), {stored, row_size_}, row_.data());
        return row_.data();
    }

private:
    const Header& header_;
    Scratch<std::uint8_t> row_;
    std::size_t row_size_;
};

/// Calls `use(indices)` for each row of an indexed picture, with a byte for each pixel.
void for_each_index_row(const CzImage& image, const auto& use) {
    const auto [width, height] = image.header.size;
    RawBytes raw(image);
    if (bits_per_pixel(image.header) == 8) {
        RowRestorer rows(image.header, width);
        for (std::uint32_t y = 0; y < height; ++y) {
            use(rows.restore(y, raw.take(width)));
        }
        return;
    }

    // Rows are not padded, so at an odd width every other one starts with a nibble left over.
    RowRestorer rows(image.header, width / 2);
    std::vector<std::uint8_t> indices(width + 1);
    std::size_t left_over = 0;
    for (std::uint32_t y = 0; y < height; ++y) {
        const std::size_t size = (width - left_over + 1) / 2;
        const std::uint8_t* packed = rows.restore(y, raw.take(size));
        indices.front() = indices.back();
        for (std::size_t i = 0; i < size; ++i) {
            indices[left_over + 2 * i] = packed[i] & 15;
            indices[left_over + 2 * i + 1] = packed[i] >> 4;
        }
        use(indices.data());
        left_over = left_over + 2 * size - width;
    }
}

void decode_indexed(const CzImage& image, RowSink& sink) {
    for_each_index_row(image, [&](const std::uint8_t* indices) {
        const std::span<Rgba> row = sink.next_row();
        kernels().look_up(indices, image.palette.data(), row.data(), row.size());
    });
}

void decode_rgb(const CzImage& image, RowSink& sink) {
    const std::size_t width = image.header.size.width;
    const std::vector<std::uint8_t> opaque(width, 255);
    RawBytes raw(image);
    RowRestorer rows(image.header, 3 * width);
    for (std::uint32_t y = 0; y < image.header.size.height; ++y) {
        const std::uint8_t* row = rows.restore(y, raw.take(3 * width));
        kernels().join_rgb(row, opaque.data(), sink.next_row().data(), width);
    }
}

void decode_rgba(const CzImage& image, RowSink& sink) {
    const std::size_t row_size = image.header.size.width * sizeof(Rgba);
    RawBytes raw(image);
    const std::uint8_t* above = nullptr;
    for (std::uint32_t y = 0; y < image.header.size.height; ++y) {
        auto* row = reinterpret_cast<std::uint8_t*>(sink.next_row().data());
        restore_into(image.header, y, above, {raw.take(row_size), row_size}, row);
        above = row;
    }
}

/// Each row's stored colours wait in that row of the target until the alphas come.
void decode_split(const CzImage& image, RowSink& sink) {
    const std::size_t width = image.header.size.width;
    const PixelView rows = sink.all_rows();
    RawBytes raw(image);
    for (std::uint32_t y = 0; y < rows.size.height; ++y) {
        std::memcpy(rows.row(y).data(), raw.take(3 * width), 3 * width);
    }
    RowRestorer colors(image.header, 3 * width);
    RowRestorer alphas(image.header, width);
    for (std::uint32_t y = 0; y < rows.size.height; ++y) {
        Rgba* row = rows.row(y).data();
        kernels().join_rgb(colors.restore(y, reinterpret_cast<const std::uint8_t*>(row)),
                           alphas.restore(y, raw.take(width)), row, width);
    }
}

/// Holds no more than a row, by a second reader that has run ahead to the alphas.
void decode_split_twice(const CzImage& image, RowSink& sink) {
    const auto [width, height] = image.header.size;
    const std::size_t color_size = std::size_t{3} * width;
    RawBytes raw_colors(image);
    RawBytes raw_alphas(image);
    for (std::uint32_t y = 0; y < height; ++y) {
        raw_alphas.take(color_size);
    }
    RowRestorer colors(image.header, color_size);
    RowRestorer alphas(image.header, width);
    for (std::uint32_t y = 0; y < height; ++y) {
        kernels().join_rgb(colors.restore(y, raw_colors.take(color_size)),
                           alphas.restore(y, raw_alphas.take(width)), sink.next_row().data(),
                           width);
    }
}

Picture open_cz(Bytes file, const Limits& limits) {
    CzImage located = locate_image(file, limits);
    const Size size = located.header.size;
    return RowSink::picture(size, [image = std::move(located)](RowSink& sink) {
        if (!image.palette.empty()) {
            decode_indexed(image, sink);
        } else if (image.header.version == 4) {
            (sink.all_rows_are_costly() ? decode_split_twice : decode_split)(image, sink);
        } else if (image.header.depth == 32) {
            decode_rgba(image, sink);
        } else {
            decode_rgb(image, sink);
        }
    });
}

} // namespace

std::vector<Rgba> read_palette(Bytes file, const Limits& limits) {
    return guarded([&] {
        require_format(file, codec);
        ByteReader reader(file, "CZ header");
        const Header header = take_header(reader, limits);
        return take_palette(reader, header);
    });
}

IndexedImage read_indexed(Bytes file, const Limits& limits) {
    return guarded([&] {
        require_format(file, codec);
        const CzImage image = locate_image(file, limits);
        if (image.palette.empty()) {
            throw_unsupported("a picture of depth " + std::to_string(image.header.depth) +
                              " has no palette");
        }
        IndexedImage indexed{.size = image.header.size, .palette = image.palette};
        indexed.indices.reserve(static_cast<std::size_t>(indexed.size.area()));
        for_each_index_row(image, [&](const std::uint8_t* row) {
            indexed.indices.insert(indexed.indices.end(), row, row + indexed.size.width);
        });
        return indexed;
    });
}

constexpr Codec codec{
    .format = Format::Cz,
    .name = "a CZ picture",
    .signature = "CZ",
    .match = match_cz,
    .read_size = read_size,
    .open_picture = open_cz,
    .find_thumbnail = nullptr,
};

} // namespace lazuli::cz
