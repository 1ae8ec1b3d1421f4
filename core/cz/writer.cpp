// reader.cpp describes the file.
#include "cz/lzw/writer.hpp"
#include "cz/layout.hpp"
#include "cz/palette/exact.hpp"
#include "ground/block.hpp"
#include "pixels/kernels.hpp"

namespace lazuli::cz {
namespace {

/// A file in the making: its header is written, and its pixel bytes are to be filled in.
class NewFile {
public:
    NewFile(const Header& header, Size size, const Limits& limits) : header_(header) {
        out_.append(header.bytes());
        if (size != header.size) {
            throw_unsupported("a picture of " + to_string(size) + " does not match a header of " +
                              to_string(header.size));
        }
        const Place place{"new CZ file", 0};
        place.check_size(size, limits);
        place.check_limit(raw_size(header), max_raw_size, "bytes of pixels");
        raw_ = Scratch<std::uint8_t>(raw_size(header));
    }

    void add_palette(std::vector<Rgba> palette) {
        palette.resize(header_.palette_size());
        out_.append(
            {reinterpret_cast<const std::uint8_t*>(palette.data()), palette.size() * sizeof(Rgba)});
    }

    [[nodiscard]] std::uint8_t* raw() const { return raw_.data(); }

    std::vector<std::uint8_t> finish() {
        const std::size_t width = header_.size.width;
        if (header_.version == 3) {
            take_differences(raw(), width * bits_per_pixel(header_) / 8);
        } else if (header_.version == 4) {
            take_differences(raw(), 3 * width);
            take_differences(raw() + 3 * width * header_.size.height, width);
        }
        const Bytes bytes(raw(), static_cast<std::size_t>(raw_size(header_)));
        if (header_.version == 0) {
            out_.append(bytes);
        } else {
            append_chunks(bytes, code_form_for(header_.version), out_);
        }
        return std::move(out_.bytes());
    }

private:
    /// From the bottom up, so that the row above is still whole.
    void take_differences(std::uint8_t* rows, std::size_t row_size) const {
        for (std::uint32_t y = header_.size.height; y-- > 0;) {
            if (is_difference_row(header_, y)) {
                std::uint8_t* row = rows + y * row_size;
                kernels().subtract_rows(row, row - row_size, row, row_size);
            }
        }
    }

    const Header& header_;
    ByteWriter out_;
    Scratch<std::uint8_t> raw_;
};

/// `alphas` may be null.
void store_apart(const Picture& picture, std::uint8_t* colors, std::uint8_t* alphas) {
    const std::size_t width = picture.size().width;
    const Scratch<std::uint8_t> discarded(width);
    picture.decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            const std::size_t at = (first_row + y) * width;
            kernels().split_rgb(band.row(y).data(), colors + 3 * at,
                                alphas != nullptr ? alphas + at : discarded.data(), width);
        }
    });
}

void check_indexed(const Header& header, const IndexedImage& image) {
    const std::size_t entries = header.palette_size();
    if (entries == 0 || image.palette.size() > entries) {
        throw_unsupported("depth " + std::to_string(header.depth) + " cannot hold a palette of " +
                          std::to_string(image.palette.size()) + " colours");
    }
    if (image.indices.size() != image.size.area() || std::ranges::max(image.indices) >= entries) {
        throw_unsupported("the indices do not fit a picture of " + to_string(image.size) +
                          " at depth " + std::to_string(header.depth));
    }
}

} // namespace

std::vector<std::uint8_t> write(const Header& header, const IndexedImage& image,
                                const Limits& limits) {
    return guarded([&] {
        NewFile file(header, image.size, limits);
        check_indexed(header, image);
        file.add_palette(image.palette);
        const std::vector<std::uint8_t>& indices = image.indices;
        if (bits_per_pixel(header) == 8) {
            std::ranges::copy(indices, file.raw());
        } else {
            for (std::size_t i = 0; i < indices.size(); i += 2) {
                const int high = i + 1 < indices.size() ? indices[i + 1] : 0;
                file.raw()[i / 2] = static_cast<std::uint8_t>(high << 4 | indices[i]);
            }
        }
        return file.finish();
    });
}

std::vector<std::uint8_t> write(const Header& header, const Picture& picture,
                                const Limits& limits) {
    return guarded([&]() -> std::vector<std::uint8_t> {
        NewFile file(header, picture.size(), limits);
        if (const std::size_t entries = header.palette_size(); entries > 0) {
            const auto indexed = to_indexed(picture, std::vector<Rgba>(entries));
            if (!indexed) {
                throw_unsupported("depth " + std::to_string(header.depth) +
                                  " cannot hold more than " + std::to_string(entries) + " colours");
            }
            return write(header, *indexed, limits);
        }
        if (header.depth == 24) {
            store_apart(picture, file.raw(), nullptr);
        } else if (header.version == 4) {
            store_apart(picture, file.raw(), file.raw() + 3 * header.size.area());
        } else {
            picture.decode_into({reinterpret_cast<Rgba*>(file.raw()), header.size});
        }
        return file.finish();
    });
}

} // namespace lazuli::cz
