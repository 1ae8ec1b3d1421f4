#include "ground/errors.hpp"

#include <lazuli/cz_template.hpp>

#include <algorithm>

namespace lazuli::cz {
namespace {

/// Gives each pixel that has kept its colour the very entry that it had.
void restore_indices(const IndexedImage& old, IndexedImage& image) {
    if (old.indices.size() != old.size.area()) {
        return;
    }
    for (std::size_t y = 0; y < std::min(old.size.height, image.size.height); ++y) {
        for (std::size_t x = 0; x < std::min(old.size.width, image.size.width); ++x) {
            const std::uint8_t before = old.indices[y * old.size.width + x];
            std::uint8_t& now = image.indices[y * image.size.width + x];
            if (before < image.palette.size() && image.palette[before] == image.palette[now]) {
                now = before;
            }
        }
    }
}

std::uint64_t count_translucent(const Picture& picture) {
    std::uint64_t count = 0;
    picture.decode_bands([&](std::uint32_t /*first_row*/, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            for (const Rgba pixel : band.row(y)) {
                count += pixel.a != 255 ? 1 : 0;
            }
        }
    });
    return count;
}

} // namespace

Template read_template(Bytes file, const Limits& limits) {
    Template original;
    original.header = read_header(file, limits);
    original.indexed.palette = read_palette(file, limits);
    try {
        if (!original.indexed.palette.empty()) {
            original.indexed = read_indexed(file, limits);
        }
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::OutOfMemory) {
            throw;
        }
    }
    return original;
}

FittedFile write_like(const Template& original, const Header& header, const Picture& picture,
                      Dither dither, const Limits& limits) {
    return guarded([&]() -> FittedFile {
        static_cast<void>(header.bytes()); // What it cannot hold fails before any work on pixels.
        Place{"new CZ file", 0}.check_size(picture.size(), limits);
        FittedFile file;
        if (picture.size() != original.header.size) {
            file.losses.push_back({Loss::Kind::Position,
                                   "the picture's size is " + to_string(picture.size()) +
                                       " but the template's is " + to_string(original.header.size) +
                                       ", so the art may move in the game"});
        }

        if (const std::size_t entries = header.palette_size(); entries > 0) {
            std::vector<Rgba> palette = original.indexed.palette;
            palette.resize(entries);
            PaletteFit fit = fit_to_palette(picture, std::move(palette), dither);
            if (fit.changed_pixels > 0) {
                file.losses.push_back(
                    {Loss::Kind::Colors,
                     "the palette of " + std::to_string(entries) + " colours is full, so " +
                         std::to_string(fit.changed_pixels) + " pixel(s) take the nearest colour"});
            }
            restore_indices(original.indexed, fit.image);
            file.bytes = write(header, fit.image, limits);
            return file;
        }

        if (const std::uint64_t count = header.depth == 24 ? count_translucent(picture) : 0) {
            file.losses.push_back(
                {Loss::Kind::Alpha,
                 "depth 24 has no alpha, so " + std::to_string(count) + " pixel(s) become opaque"});
        }
        file.bytes = write(header, picture, limits);
        return file;
    });
}

} // namespace lazuli::cz
