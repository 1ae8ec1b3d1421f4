// Any picture into a palette that exists. Entries go first to the pixels that had them, then to the
// colours that the palette has, and only then to new colours.
#include "cz/palette/fit.hpp"

#include "cz/palette/colors.hpp"
#include "cz/palette/dither.hpp"
#include "cz/palette/exact.hpp"
#include "cz/palette/quantizer.hpp"
#include "cz/palette/ramp.hpp"

#include <unordered_map>

namespace lazuli::cz {
namespace {

/// The colours under transparent pixels that were moved there, rather than left by an editor: those
/// of `old`, unless the picture has but one filling.
std::vector<Rgba> meant_hidden_colors(const Image& image, const IndexedImage& old) {
    const auto pixels = image.pixels();
    const auto first = std::ranges::find_if(pixels, is_transparent);
    if (std::none_of(first, pixels.end(),
                     [&](Rgba pixel) { return is_transparent(pixel) && pixel != *first; })) {
        return {};
    }
    Usage usage{};
    for (const std::uint8_t index : old.indices) {
        usage[index] = 1;
    }
    std::vector<Rgba> meant;
    for (std::size_t index = 0; index < std::min(old.palette.size(), usage.size()); ++index) {
        if (usage[index] > 0 && is_transparent(old.palette[index])) {
            meant.push_back(old.palette[index]);
        }
    }
    return meant;
}

class Fitter {
public:
    Fitter(const Image& image, std::vector<Rgba> palette)
        : image_(image), palette_(std::move(palette)), ramp_(Ramp::of(palette_)),
          indices_(image.pixels().size()), is_open_(indices_.size(), 1) {}

    void keep_untouched(const IndexedImage& old) {
        const std::vector<Rgba> meant = meant_hidden_colors(image_, old);
        const auto is_untouched = [&](Rgba before, Rgba now) {
            return now == before || (is_transparent(before) && is_transparent(now) &&
                                     std::ranges::find(meant, now) == meant.end());
        };
        const Size size = image_.size();
        for (std::size_t y = 0; y < std::min(old.size.height, size.height); ++y) {
            for (std::size_t x = 0; x < std::min(old.size.width, size.width); ++x) {
                const std::size_t at = y * size.width + x;
                const std::uint8_t index = old.indices[y * old.size.width + x];
                if (index < palette_.size() && is_untouched(palette_[index], image_.pixels()[at])) {
                    indices_[at] = index;
                    is_open_[at] = 0;
                    ++usage_[index];
                }
            }
        }
    }

    void give_out_entries() {
        std::vector<ColorCount> visible;
        std::vector<ColorCount> hidden;
        for (const ColorCount& one : count_open_colors()) {
            if (const auto entry = existing_entry_for(one.color)) {
                entries_[key_of(one.color)] = *entry;
                usage_[*entry] += one.pixels;
            } else {
                (is_transparent(one.color) ? hidden : visible).push_back(one);
            }
        }
        std::vector<std::uint8_t> spare = spare_entries(palette_, usage_);
        if (!hidden.empty() && visible.size() + hidden.size() > spare.size()) {
            hidden.erase(hidden.begin() + 1, hidden.end());
            if (spare.empty()) {
                spare.push_back(vacate_an_entry());
            }
        }
        std::vector<Rgba> held;
        for (std::size_t index = 0; index < palette_.size(); ++index) {
            if (usage_[index] > 0) {
                held.push_back(palette_[index]);
            }
        }
        auto next = spare.begin();
        for (const ColorCount& one : hidden) {
            held.push_back(palette_[*next++] = one.color);
        }
        for (const Rgba color : choose_colors(visible, held, spare.size() - hidden.size())) {
            palette_[*next++] = color;
        }
    }

    Refit finish(Dither dither) && {
        const std::vector<Shade> shades = shades_of(palette_);
        for_each_open_run([&](Rgba color, std::size_t start, std::size_t length) {
            const auto [entry, is_new] = entries_.try_emplace(key_of(color));
            if (is_new) {
                // All of alpha 0 are one shade, so such a colour always finds such an entry.
                const auto exact = best_entry([&](Rgba one) { return one == color; });
                entry->second =
                    exact ? *exact : static_cast<std::uint8_t>(nearest(Shade(color), shades));
            }
            std::fill_n(&indices_[start], length, entry->second);
        });
        Refit fit{{image_.size(), std::move(palette_), std::move(indices_)}};
        if (dither == Dither::FloydSteinberg) {
            diffuse_errors(image_, fit.image);
        }
        measure_changes(fit);
        return fit;
    }

private:
    /// Calls `use(color, start, length)` for each run of equal pixels that have no index yet.
    void for_each_open_run(const auto& use) const {
        const auto pixels = image_.pixels();
        for (std::size_t start = 0, end = 0; start < pixels.size(); start = end) {
            end = start + 1;
            if (is_open_[start] != 0) {
                while (end < pixels.size() && is_open_[end] != 0 && pixels[end] == pixels[start]) {
                    ++end;
                }
                use(pixels[start], start, end - start);
            }
        }
    }

    [[nodiscard]] std::vector<ColorCount> count_open_colors() const {
        std::unordered_map<std::uint32_t, std::uint64_t> counts;
        for_each_open_run([&](Rgba color, std::size_t /*start*/, std::size_t length) {
            counts[key_of(color)] += length;
        });
        std::vector<ColorCount> colors;
        colors.reserve(counts.size());
        for (const auto& [key, pixels] : counts) {
            colors.push_back({std::bit_cast<Rgba>(key), pixels});
        }
        std::ranges::sort(colors, {}, [](const ColorCount& one) { return key_of(one.color); });
        return colors;
    }

    /// The most used of those that `fit`, so that their repeats stay free.
    [[nodiscard]] std::optional<std::uint8_t> best_entry(const auto& fits) const {
        std::optional<std::uint8_t> best;
        for (std::size_t index = 0; index < palette_.size(); ++index) {
            if (fits(palette_[index]) && (!best || usage_[index] > usage_[*best])) {
                best = static_cast<std::uint8_t>(index);
            }
        }
        return best;
    }

    [[nodiscard]] std::optional<std::uint8_t> existing_entry_for(Rgba color) const {
        if (ramp_ && ramp_->covers(color)) {
            return ramp_->entry_for(color.a);
        }
        const auto exact = best_entry([&](Rgba one) { return one == color; });
        return exact || !is_transparent(color) ? exact : best_entry(is_transparent);
    }

    /// For transparency, in a full palette that has none. A repeated colour is the least loss, and
    /// then the least used one.
    std::uint8_t vacate_an_entry() {
        const auto loss = [&](std::size_t index) {
            return std::pair(std::ranges::count(palette_, palette_[index]) == 1, usage_[index]);
        };
        std::size_t vacated = 0;
        for (std::size_t index = 1; index < palette_.size(); ++index) {
            vacated = loss(index) < loss(vacated) ? index : vacated;
        }
        for (std::size_t at = 0; at < indices_.size(); ++at) {
            is_open_[at] = indices_[at] == vacated ? 1 : is_open_[at];
        }
        std::erase_if(entries_, [&](const auto& entry) { return entry.second == vacated; });
        usage_[vacated] = 0;
        return static_cast<std::uint8_t>(vacated);
    }

    void measure_changes(Refit& fit) const {
        for (std::size_t at = 0; at < is_open_.size(); ++at) {
            const Rgba wanted = image_.pixels()[at];
            const Rgba shown = fit.image.palette[fit.image.indices[at]];
            if (shown != wanted && !(is_transparent(shown) && is_transparent(wanted))) {
                ++fit.changed_pixels;
                fit.most_levels = std::max(fit.most_levels, levels_between(wanted, shown));
                fit.all_on_a_ramp = fit.all_on_a_ramp && ramp_ && ramp_->covers(wanted);
            }
        }
    }

    const Image& image_;
    std::vector<Rgba> palette_;
    std::optional<Ramp> ramp_;
    std::vector<std::uint8_t> indices_;
    std::vector<std::uint8_t> is_open_;
    Usage usage_{};
    std::unordered_map<std::uint32_t, std::uint8_t> entries_; ///< For the open pixels' colours.
};

} // namespace

Refit refit(const Picture& picture, std::vector<Rgba> palette, const IndexedImage& old,
            Dither dither) {
    const bool has_indices = !old.indices.empty() && old.indices.size() == old.size.area();
    // A new file has nothing to keep, and so room for the colours under transparent pixels too.
    if (!has_indices && std::ranges::all_of(palette, [](Rgba one) { return one == Rgba{}; })) {
        if (auto exact = to_indexed(picture, palette)) {
            return {std::move(*exact)};
        }
    }
    const Image image = picture.decode();
    Fitter fitter(image, std::move(palette));
    if (has_indices) {
        fitter.keep_untouched(old);
    }
    fitter.give_out_entries();
    return std::move(fitter).finish(dither);
}

} // namespace lazuli::cz
