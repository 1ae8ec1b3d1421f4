#include "cz/mistakes.hpp"
#include "cz/palette/colors.hpp"
#include "cz/palette/fit.hpp"
#include "cz/palette/ramp.hpp"
#include "ground/errors.hpp"

#include <lazuli/file.hpp>

#include <algorithm>
#include <array>
#include <cstring>

namespace lazuli::cz {
namespace {

using Kind = EditWarning::Kind;

Image colors_of(const IndexedImage& indexed) {
    Image image(indexed.size);
    std::ranges::transform(indexed.indices, image.pixels().begin(),
                           [&](std::uint8_t index) { return indexed.palette[index]; });
    return image;
}

bool is_untouched(const DecodedTemplate& decoded, const Header& header, ConstPixelView edited) {
    if (decoded.file.empty() || header != decoded.header || decoded.pixels.size() != edited.size) {
        return false;
    }
    const bool is_indexed = header.palette_size() > 0;
    const auto is_kept = [&](Rgba before, Rgba now) {
        return now == before ||
               (is_transparent(before) && (is_indexed ? is_transparent(now) : now == Rgba{}));
    };
    for (std::uint32_t y = 0; y < edited.size.height; ++y) {
        const auto old = decoded.pixels.view().row(y);
        if (std::memcmp(old.data(), edited.row(y).data(), old.size_bytes()) != 0 &&
            !std::ranges::equal(old, edited.row(y), is_kept)) {
            return false;
        }
    }
    return true;
}

/// Fonts grow downward as glyphs are added. Nothing places them, so nothing moves.
bool may_move(const DecodedTemplate& decoded, Size size) {
    const Header& old = decoded.header;
    const bool grew_downward = size.width == old.size.width && size.height > old.size.height;
    const bool is_sheet =
        !old.placement || (old.placement->offset == Point{} && Ramp::of(decoded.indexed.palette));
    return size != old.size && !(grew_downward && is_sheet);
}

void warn_of_header(const DecodedTemplate& decoded, const Header& header,
                    std::vector<EditWarning>& warnings) {
    const Header& old = decoded.header;
    if (may_move(decoded, header.size)) {
        warnings.push_back({Kind::OtherSize, "the picture's size is " + to_string(header.size) +
                                                 " but the template's is " + to_string(old.size) +
                                                 ", so the picture may move in the game"});
    }
    const auto says_more_than_the_size = [&](Size part) {
        return part != old.size && part != Size{};
    };
    if (const auto& place = old.placement;
        place && !header.placement &&
        (place->offset != Point{} || says_more_than_the_size(place->canvas) ||
         says_more_than_the_size(place->crop))) {
        warnings.push_back(
            {Kind::LostPlacement,
             "this CZ" + std::to_string(header.version) + " header has no place for the offset " +
                 std::to_string(place->offset.x) + "," + std::to_string(place->offset.y) +
                 ", the crop " + to_string(place->crop) + " and the canvas " +
                 to_string(place->canvas) + ", so they are dropped"});
    }
}

/// As paint programs spell it, such as "#FF8000".
std::string name_of(Rgba color) {
    const std::string digits = to_hex(std::array{color.r, color.g, color.b}, Letters::Capital);
    return digits == "FFFFFF" ? "white (#FFFFFF)" : std::string("#").append(digits);
}

EditWarning warning_about(const Refit& fit, const DecodedTemplate& decoded, const Header& header) {
    const std::optional<Ramp> ramp = Ramp::of(decoded.indexed.palette);
    const std::string cause =
        fit.all_on_a_ramp ? "the palette lacks some levels of alpha"
        : ramp            ? "draw in " + name_of(ramp->color()) +
                     ", which is the template's only colour. The palette has no room for others"
               : "the palette of " + std::to_string(fit.image.palette.size()) + " colours is full";
    return {header.version == 2 || ramp ? Kind::LostFontColors : Kind::LostColors,
            cause + ", so " + std::to_string(fit.changed_pixels) +
                " visible pixel(s) take the nearest colour, off by at most " +
                std::to_string(fit.most_levels) + " level(s)"};
}

std::uint64_t count_translucent(ConstPixelView pixels) {
    std::uint64_t count = 0;
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        for (const Rgba pixel : pixels.row(y)) {
            count += pixel.a != 255 ? 1 : 0;
        }
    }
    return count;
}

} // namespace

DecodedTemplate decode_template(Bytes file, const Limits& limits) {
    return guarded([&] {
        DecodedTemplate decoded{.header = read_header(file, limits),
                                .indexed = {.palette = read_palette(file, limits)},
                                .file = file};
        unless_damaged([&] {
            if (decoded.indexed.palette.empty()) {
                decoded.pixels = open_picture(file, limits).decode();
            } else {
                decoded.indexed = read_indexed(file, limits);
                decoded.pixels = colors_of(decoded.indexed);
            }
        });
        return decoded;
    });
}

AppliedEdit apply_edit(const DecodedTemplate& decoded, const Header& header, ConstPixelView edited,
                       Dither dither, const Limits& limits) {
    return guarded([&]() -> AppliedEdit {
        // Most of a game comes back untouched, and should then be the very same bytes.
        if (is_untouched(decoded, header, edited)) {
            return {{decoded.file.begin(), decoded.file.end()}, {}, true, true};
        }
        static_cast<void>(header.bytes()); // What it cannot hold fails before any work on pixels.
        Place{"new CZ file", 0}.check_size(edited.size, limits);
        AppliedEdit applied;
        if (!decoded.file.empty()) {
            applied.warnings = mistakes_in(decoded, header, edited);
        }
        warn_of_header(decoded, header, applied.warnings);

        if (const std::size_t entries = header.palette_size(); entries > 0) {
            std::vector<Rgba> palette = decoded.indexed.palette;
            palette.resize(entries);
            const Refit fit = refit(Picture(edited), std::move(palette), decoded.indexed, dither);
            if (fit.changed_pixels > 0) {
                applied.warnings.push_back(warning_about(fit, decoded, header));
            }
            applied.bytes = write(header, fit.image, limits);
        } else {
            if (const std::uint64_t count = header.depth == 24 ? count_translucent(edited) : 0) {
                applied.warnings.push_back({Kind::LostAlpha, "depth 24 has no alpha, so " +
                                                                 std::to_string(count) +
                                                                 " pixel(s) become opaque"});
            }
            applied.bytes = write(header, Picture(edited), limits);
        }
        applied.is_unchanged = std::ranges::equal(applied.bytes, decoded.file);
        return applied;
    });
}

} // namespace lazuli::cz
