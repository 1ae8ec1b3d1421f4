#include "cz/palette/colors.hpp"
#include "cz/palette/fit.hpp"
#include "cz/palette/ramp.hpp"
#include "ground/errors.hpp"

#include <lazuli/file.hpp>

#include <algorithm>
#include <array>

namespace lazuli::cz {
namespace {

using Kind = EditWarning::Kind;

Image colors_of(const IndexedImage& indexed) {
    Image image(indexed.size);
    std::ranges::transform(indexed.indices, image.pixels().begin(),
                           [&](std::uint8_t index) { return indexed.palette[index]; });
    return image;
}

void warn_of_paint_outside(Size crop, ConstPixelView edited, ConstPixelView old,
                           std::vector<EditWarning>& warnings) {
    std::uint64_t count = 0;
    for (std::uint32_t y = 0; crop.area() > 0 && y < edited.size.height; ++y) {
        for (std::uint32_t x = y < crop.height ? crop.width : 0; x < edited.size.width; ++x) {
            const Rgba pixel = edited.row(y)[x];
            count += !is_transparent(pixel) && pixel != old.at_or_transparent(x, y) ? 1U : 0U;
        }
    }
    if (count > 0) {
        warnings.push_back(
            {Kind::OutsideCrop, std::to_string(count) + " new pixel(s) lie outside the crop of " +
                                    to_string(crop) + ", where the game may not show them"});
    }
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

/// The palette as a ramp, if it is to stay one. A template's ramp always stays.
std::optional<Ramp> ramp_for(const DecodedTemplate& decoded, std::span<const Rgba> palette,
                             ConstPixelView edited) {
    const std::optional<Ramp> ramp = Ramp::of(palette);
    if (!ramp || decoded.file.empty()) {
        // An editor that premultiplies leaves faint pixels one level off their colour.
        return ramp && ramp->count_other_colors(edited, 1) == 0 ? ramp : std::nullopt;
    }
    if (const std::uint64_t count = ramp->count_other_colors(edited, invisible_levels)) {
        throw RefusedEdit(Kind::OtherColor,
                          std::to_string(count) +
                              " pixel(s) have a colour that the template lacks. Its palette has "
                              "only one colour, as a font's does, and never changes, so draw in " +
                              name_of(ramp->color()));
    }
    return ramp;
}

std::string words_for_loss(const Refit& fit, bool has_ramp) {
    const std::string cause = has_ramp ? "the palette lacks some levels of alpha"
                                       : "the picture needs more than the " +
                                             std::to_string(fit.image.palette.size()) +
                                             " colours of its palette";
    return cause + ", so " + std::to_string(fit.loss.pixels) +
           " visible pixel(s) take the nearest colour, off by at most " +
           std::to_string(fit.loss.most_levels) + " level(s)";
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

void write_indexed(const DecodedTemplate& decoded, const Header& header, ConstPixelView edited,
                   Dither dither, const Limits& limits, AppliedEdit& applied) {
    std::vector<Rgba> palette = decoded.indexed.palette;
    palette.resize(header.palette_size());
    const std::optional<Ramp> ramp = ramp_for(decoded, palette, edited);
    const Refit fit = refit(edited, std::move(palette), decoded.indexed, ramp, dither);
    const bool may_be_a_font = ramp || header.version == 2;
    if (fit.loss.can_be_seen) {
        applied.warnings.push_back({may_be_a_font ? Kind::LostFontColors : Kind::LostColors,
                                    words_for_loss(fit, ramp.has_value())});
    }
    applied.gains_by_true_color = fit.loss.pixels > 0 && !may_be_a_font;
    applied.bytes = write(header, fit.image, limits);
}

void write_direct(const Header& header, ConstPixelView edited, const Limits& limits,
                  AppliedEdit& applied) {
    if (const std::uint64_t count = header.depth == 24 ? count_translucent(edited) : 0) {
        applied.warnings.push_back(
            {Kind::LostAlpha,
             "depth 24 has no alpha, so " + std::to_string(count) + " pixel(s) become opaque"});
        applied.gains_by_true_color = true;
    }
    applied.bytes = write(header, Picture(edited), limits);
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
                       Dither dither, const Limits& limits, Accidents accidents) {
    return guarded([&]() -> AppliedEdit {
        // Most of a game comes back untouched, and should then be the very same bytes.
        if (!decoded.file.empty() && header == decoded.header && is_untouched(decoded, edited)) {
            return {{decoded.file.begin(), decoded.file.end()}, {}, true, true};
        }
        static_cast<void>(header.bytes()); // What it cannot hold fails before any work on pixels.
        Place{"new CZ file", 0}.check_size(edited.size, limits);
        AppliedEdit applied;
        if (!decoded.file.empty()) {
            if (accidents == Accidents::Refuse) {
                refuse_accidents(decoded, edited);
            }
            warn_of_paint_outside(header.placement.value_or(Placement{}).crop, edited,
                                  decoded.pixels.view(), applied.warnings);
        }
        warn_of_header(decoded, header, applied.warnings);

        const std::optional<Image> restored = restore_hidden_colors(decoded, edited);
        const ConstPixelView pixels = restored ? restored->view() : edited;
        if (header.palette_size() > 0) {
            write_indexed(decoded, header, pixels, dither, limits, applied);
        } else {
            write_direct(header, pixels, limits, applied);
        }
        applied.is_unchanged = std::ranges::equal(applied.bytes, decoded.file);
        return applied;
    });
}

bool look_different(Rgba one, Rgba other) noexcept {
    return levels_between(one, other) > invisible_levels;
}

} // namespace lazuli::cz
