#include "cz/judging.hpp"
#include "cz/palette/colors.hpp"
#include "cz/palette/fit.hpp"
#include "cz/palette/ramp.hpp"
#include "ground/errors.hpp"
#include "ground/text.hpp"

#include <lazuli/cz_template.hpp>
#include <lazuli/file.hpp>

#include <cstring>

namespace lazuli::cz {
namespace {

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

/// Fonts grow downward as glyphs are added. Nothing places them, so nothing moves.
bool may_move(const Template& original, Size size) {
    const Header& old = original.header;
    const bool grew_downward = size.width == old.size.width && size.height > old.size.height;
    const bool is_sheet =
        !old.placement || (old.placement->offset == Point{} && is_ramp(original.indexed.palette));
    return size != old.size && !(grew_downward && is_sheet);
}

void name_header_losses(const Template& original, const Header& header, std::vector<Loss>& losses) {
    const Header& old = original.header;
    if (may_move(original, header.size)) {
        losses.push_back({Loss::Kind::Position, "the picture's size is " + to_string(header.size) +
                                                    " but the template's is " +
                                                    to_string(old.size) +
                                                    ", so the picture may move in the game"});
    }
    const auto says_more_than_the_size = [&](Size part) {
        return part != old.size && part != Size{};
    };
    if (const auto& place = old.placement;
        place && !header.placement &&
        (place->offset != Point{} || says_more_than_the_size(place->canvas) ||
         says_more_than_the_size(place->crop))) {
        losses.push_back(
            {Loss::Kind::Placement,
             "this CZ" + std::to_string(header.version) + " header has no place for the offset " +
                 std::to_string(place->offset.x) + "," + std::to_string(place->offset.y) +
                 ", the crop " + to_string(place->crop) + " and the canvas " +
                 to_string(place->canvas) + ", so they are dropped"});
    }
}

/// As paint programs spell it, such as "#FF8000".
std::string name_of(Rgba color) {
    std::string code = "#";
    for (const std::uint8_t level : {color.r, color.g, color.b}) {
        code += to_hex(level);
    }
    return code == "#FFFFFF" ? "white (#FFFFFF)" : code;
}

std::string cause_of_loss(const Refit& fit, const Template& original) {
    if (fit.all_on_a_ramp) {
        return "the palette lacks some levels of alpha";
    }
    if (const auto ramp = Ramp::of(original.indexed.palette)) {
        return "draw in " + name_of(ramp->color()) +
               ", which is the template's only colour. The palette has no room for others";
    }
    return "the palette of " + std::to_string(fit.image.palette.size()) + " colours is full";
}

std::string loss_of(const Refit& fit, const Template& original) {
    return cause_of_loss(fit, original) + ", so " + std::to_string(fit.changed_pixels) +
           " visible pixel(s) take the nearest colour, off by at most " +
           std::to_string(fit.most_levels) + " level(s)";
}

} // namespace

Template read_template(Bytes file, const Limits& limits) {
    Template original;
    original.header = read_header(file, limits);
    original.indexed.palette = read_palette(file, limits);
    if (!original.indexed.palette.empty()) {
        unless_damaged([&] { original.indexed = read_indexed(file, limits); });
    }
    return original;
}

bool shows_the_same(const Picture& old, const Header& header, ConstPixelView edited) {
    const bool is_indexed = header.palette_size() > 0;
    const auto is_kept = [&](Rgba before, Rgba now) {
        return now == before ||
               (is_transparent(before) && (is_indexed ? is_transparent(now) : now == Rgba{}));
    };
    const auto band_is_kept = [&](std::uint32_t first_row, ConstPixelView band) {
        for (std::uint32_t y = 0; y < band.size.height; ++y) {
            const auto row = edited.row(first_row + y);
            if (std::memcmp(row.data(), band.row(y).data(), row.size_bytes()) != 0 &&
                !std::ranges::equal(band.row(y), row, is_kept)) {
                return false;
            }
        }
        return true;
    };
    return old.decode_while(std::ref(band_is_kept));
}

bool is_unchanged(Bytes original, const Header& header, ConstPixelView edited,
                  const Limits& limits) {
    bool unchanged = false;
    if (header == read_header(original, limits) && header.size == edited.size) {
        unless_damaged(
            [&] { unchanged = shows_the_same(open_picture(original, limits), header, edited); });
    }
    return unchanged;
}

FittedFile write_like(const Template& original, const Header& header, const Picture& picture,
                      Dither dither, const Limits& limits) {
    return guarded([&]() -> FittedFile {
        static_cast<void>(header.bytes()); // What it cannot hold fails before any work on pixels.
        Place{"new CZ file", 0}.check_size(picture.size(), limits);
        FittedFile file;
        name_header_losses(original, header, file.losses);

        if (const std::size_t entries = header.palette_size(); entries > 0) {
            std::vector<Rgba> palette = original.indexed.palette;
            palette.resize(entries);
            const Refit fit = refit(picture, std::move(palette), original.indexed, dither);
            if (fit.changed_pixels > 0) {
                file.losses.push_back({Loss::Kind::Colors, loss_of(fit, original)});
            }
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
