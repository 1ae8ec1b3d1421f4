// What the template tells about an edited picture: the likely accidents.
#include "cz/palette/colors.hpp"
#include "ground/errors.hpp"

#include <lazuli/cz_edit.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <unordered_map>

namespace lazuli::cz {
namespace {

Rgba swapped(Rgba color) {
    return {color.b, color.g, color.r, color.a};
}

/// The pixels of a picture that are in a palette only one way round.
struct Fits {
    std::uint64_t colored_pixels = 0; ///< All that show, and that a swap would change.
    std::uint64_t swapped_pixels = 0;
    std::uint64_t swapped_in_place = 0; ///< Those that mirror the template's pixel there.
    std::set<std::uint32_t> straight_colors;
    std::set<std::uint32_t> swapped_colors;
};

Fits count_fits(const std::vector<Rgba>& palette, ConstPixelView edited, ConstPixelView old) {
    enum Way : unsigned { Straight = 1, Swapped = 2 };
    std::unordered_map<std::uint32_t, unsigned> ways;
    for (const Rgba entry : palette) {
        ways[key_of(entry)] |= Straight;
        ways[key_of(swapped(entry))] |= Swapped;
    }
    Fits fits;
    Rgba last{};
    unsigned way = 0;
    for (std::uint32_t y = 0; y < edited.size.height; ++y) {
        for (std::uint32_t x = 0; x < edited.size.width; ++x) {
            const Rgba pixel = edited.row(y)[x];
            if (is_transparent(pixel) || pixel.r == pixel.b) {
                continue;
            }
            if (pixel != last) {
                last = pixel;
                const auto found = ways.find(key_of(pixel));
                way = found != ways.end() ? found->second : 0;
                if (way == Straight || way == Swapped) {
                    (way == Straight ? fits.straight_colors : fits.swapped_colors)
                        .insert(key_of({pixel.r, pixel.g, pixel.b, 255}));
                }
            }
            ++fits.colored_pixels;
            if (way == Swapped) {
                ++fits.swapped_pixels;
                fits.swapped_in_place += old.at_or_transparent(x, y) == swapped(pixel) ? 1U : 0U;
            }
        }
    }
    return fits;
}

/// Whether it has one of the twelve hues of a colour wheel, such as red, orange or blue. A painter
/// may well pick both such a colour and its mirror image.
bool has_a_common_hue(std::uint32_t key) {
    const auto color = std::bit_cast<Rgba>(key);
    std::array<int, 3> levels{color.r, color.g, color.b};
    std::ranges::sort(levels);
    const auto [low, middle, high] = levels;
    return middle == low || middle == high || std::abs(2 * middle - low - high) <= 2;
}

/// Some colours of a right picture may fit the wrong way by chance, or because blue took the place
/// of red. So they must far outnumber those that fit the right way. Then they must lie where their
/// mirror images did, or be much of the picture in hues that nobody picks twice.
bool looks_swapped(const Fits& fits) {
    if (fits.swapped_colors.size() <= 2 * fits.straight_colors.size() ||
        100 * fits.swapped_pixels < fits.colored_pixels) {
        return false;
    }
    if (std::ranges::count_if(fits.swapped_colors, std::not_fn(has_a_common_hue)) < 2) {
        return fits.swapped_in_place == fits.swapped_pixels;
    }
    return 4 * fits.swapped_in_place >= 3 * fits.swapped_pixels ||
           4 * fits.swapped_pixels >= fits.colored_pixels;
}

struct Coverage {
    std::uint64_t visible = 0;
    std::uint64_t soft = 0;        ///< Partly transparent.
    std::uint64_t see_through = 0; ///< So transparent that a person would notice.
};

Coverage coverage_of(ConstPixelView pixels) {
    Coverage coverage;
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        for (const Rgba pixel : pixels.row(y)) {
            coverage.visible += pixel.a != 0 ? 1U : 0U;
            coverage.soft += pixel.a != 0 && pixel.a != 255 ? 1U : 0U;
            coverage.see_through += pixel.a < 255 - invisible_levels ? 1U : 0U;
        }
    }
    return coverage;
}

/// Many pictures are padded with transparent pixels, which the game does not show.
ConstPixelView part_in_use(const DecodedTemplate& decoded) {
    ConstPixelView part = decoded.pixels.view();
    if (const Size crop = decoded.header.placement.value_or(Placement{}).crop; crop.area() > 0) {
        part.size = {std::min(part.size.width, crop.width),
                     std::min(part.size.height, crop.height)};
    }
    return part;
}

void refuse_lost_transparency(const DecodedTemplate& decoded, ConstPixelView edited) {
    const Coverage now = coverage_of(edited);
    if (now.soft > 0 || now.visible == 0) {
        return; // A picture that was wiped empty has no edge at all.
    }
    const Coverage before = coverage_of(part_in_use(decoded));
    if (before.see_through == 0) {
        return;
    }
    if (now.see_through == 0) {
        throw RefusedEdit(EditWarning::Kind::NoTransparency,
                          "the picture has no transparency, although the template has some, so it "
                          "would hide what lies behind it");
    }
    // A few stray pixels are no soft edge.
    if (before.soft >= 16 && 1'000 * before.soft >= before.visible) {
        throw RefusedEdit(EditWarning::Kind::HardEdges,
                          "the picture has lost its soft edges, since the template has many "
                          "partly transparent pixels and the picture has none. GIMP does this "
                          "when it saves an indexed PNG file");
    }
}

} // namespace

void refuse_accidents(const DecodedTemplate& decoded, ConstPixelView edited) {
    guarded([&] {
        if (const std::vector<Rgba>& palette = decoded.indexed.palette;
            !palette.empty() && looks_swapped(count_fits(palette, edited, decoded.pixels.view()))) {
            throw RefusedEdit(EditWarning::Kind::SwappedChannels,
                              "red and blue seem swapped, since the colours fit the template's "
                              "palette only if they are swapped back");
        }
        refuse_lost_transparency(decoded, edited);
    });
}

} // namespace lazuli::cz
