// A picture that has more colours than its palette has entries.
#include "cz/palette/exact.hpp"
#include "cz/palette/quantizer.hpp"
#include "ground/errors.hpp"

#include <lazuli/cz_template.hpp>

#include <algorithm>
#include <bit>
#include <unordered_map>

namespace lazuli::cz {
namespace {

std::uint32_t key_of(Rgba color) {
    return std::bit_cast<std::uint32_t>(color);
}

bool is_transparent(Rgba color) {
    return color.a == 0;
}

/// Calls `use(color, length)` for each run of equal pixels.
void for_each_run(std::span<const Rgba> pixels, const auto& use) {
    for (auto start = pixels.begin(); start != pixels.end();) {
        const auto end = std::find_if(start, pixels.end(), [&](Rgba one) { return one != *start; });
        use(*start, static_cast<std::size_t>(end - start));
        start = end;
    }
}

std::vector<ColorCount> count_colors(const Image& image) {
    std::unordered_map<std::uint32_t, std::uint64_t> counts;
    for_each_run(image.pixels(),
                 [&](Rgba color, std::size_t length) { counts[key_of(color)] += length; });
    std::vector<ColorCount> colors;
    colors.reserve(counts.size());
    for (const auto& [key, pixels] : counts) {
        colors.push_back({std::bit_cast<Rgba>(key), pixels});
    }
    std::ranges::sort(colors, {}, [](const ColorCount& one) { return key_of(one.color); });
    return colors;
}

/// The colours that the new palette must hold.
std::vector<Rgba> colors_to_hold(const Image& image, const std::vector<Rgba>& palette) {
    std::vector<ColorCount> old;
    std::vector<ColorCount> visible;
    std::vector<ColorCount> hidden;
    for (const ColorCount& one : count_colors(image)) {
        const bool known = std::ranges::find(palette, one.color) != palette.end();
        (known ? old : is_transparent(one.color) ? hidden : visible).push_back(one);
    }
    std::ranges::stable_sort(old, std::greater(), &ColorCount::pixels);
    std::vector<Rgba> held;
    std::ranges::transform(old, std::back_inserter(held), &ColorCount::color);

    if (!hidden.empty() && std::ranges::none_of(held, is_transparent)) {
        const auto entry = std::ranges::find_if(palette, is_transparent);
        held.resize(std::min(held.size(), palette.size() - 1));
        held.push_back(entry != palette.end() ? *entry : hidden.front().color);
    }
    for (const Rgba color : choose_colors(visible, held, palette.size() - held.size())) {
        if (std::ranges::find(held, color) == held.end()) {
            held.push_back(color);
        }
    }
    return held;
}

/// Finds the entry for a colour.
class Entries {
public:
    struct Match {
        std::uint8_t index;
        bool exact;
    };

    explicit Entries(const std::vector<Rgba>& palette) : shades_(shades_of(palette)) {
        for (std::size_t index = 0; index < palette.size(); ++index) {
            matches_.emplace(key_of(palette[index]), Match{static_cast<std::uint8_t>(index), true});
        }
    }

    /// All of alpha 0 are one shade, so such a colour always finds such an entry.
    Match match(Rgba color) {
        const auto [found, is_new] = matches_.try_emplace(key_of(color));
        if (is_new) {
            found->second = {nearest_to(Shade(color)), false};
        }
        return found->second;
    }

    [[nodiscard]] std::uint8_t nearest_to(const Shade& shade) const {
        return static_cast<std::uint8_t>(nearest(shade, shades_));
    }
    [[nodiscard]] const Shade& shade(std::uint8_t index) const { return shades_[index]; }

private:
    std::vector<Shade> shades_;
    std::unordered_map<std::uint32_t, Match> matches_;
};

/// Floyd-Steinberg, among the visible pixels that have no exact entry.
void diffuse_errors(const Image& image, const Entries& entries, IndexedImage& indexed) {
    const std::size_t width = image.size().width;
    std::vector<Shade> here(width + 2);
    std::vector<Shade> below(width + 2);
    for (std::size_t row = 0; row < indexed.indices.size(); row += width) {
        for (std::size_t x = 0; x < width; ++x) {
            const Rgba color = image.pixels()[row + x];
            std::uint8_t& index = indexed.indices[row + x];
            if (is_transparent(color) || indexed.palette[index] == color) {
                continue;
            }
            here[x + 1].add(Shade(color), 1);
            Shade error(here[x + 1].color()); // Clamped, or an error could grow without end.
            index = entries.nearest_to(error);
            error.add(entries.shade(index), -1);
            here[x + 2].add(error, 7 / 16.0F);
            below[x].add(error, 3 / 16.0F);
            below[x + 1].add(error, 5 / 16.0F);
            below[x + 2].add(error, 1 / 16.0F);
        }
        here.swap(below);
        std::ranges::fill(below, Shade());
    }
}

} // namespace

PaletteFit fit_to_palette(const Picture& picture, std::vector<Rgba> palette, Dither dither) {
    return guarded([&]() -> PaletteFit {
        if (palette.empty() || palette.size() > 256) {
            throw_unsupported("a palette has 1 to 256 entries, not " +
                              std::to_string(palette.size()));
        }
        if (auto exact = to_indexed(picture, palette)) {
            return {std::move(*exact)};
        }
        const Image image = picture.decode();
        place_colors(colors_to_hold(image, palette), palette);
        Entries entries(palette);

        PaletteFit fit{{.size = image.size(), .palette = std::move(palette)}};
        fit.image.indices.reserve(image.pixels().size());
        for_each_run(image.pixels(), [&](Rgba color, std::size_t length) {
            const auto [index, exact] = entries.match(color);
            fit.image.indices.insert(fit.image.indices.end(), length, index);
            fit.changed_pixels += exact ? 0 : length;
        });
        if (dither == Dither::FloydSteinberg) {
            diffuse_errors(image, entries, fit.image);
        }
        return fit;
    });
}

} // namespace lazuli::cz
