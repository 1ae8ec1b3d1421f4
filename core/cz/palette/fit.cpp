#include "cz/palette/fit.hpp"

#include "cz/palette/colors.hpp"
#include "cz/palette/demand.hpp"
#include "cz/palette/dither.hpp"
#include "cz/palette/nearest.hpp"

#include <utility>

namespace lazuli::cz {
namespace {

/// Up to this, an error matters less than changing pixels that the painter has not touched.
constexpr int few_levels = 4;
constexpr double error_of_50_decibels = 0.65;
constexpr double one_decibel = 1.26;

/// A slot for each of many recent colours. It spares most pixels the slow work on their colour.
constexpr unsigned slot_bits = 14;

std::size_t slot_of(Rgba color) {
    return key_of(color) * 0x9E3779B1U >> (32 - slot_bits);
}

/// A picture, with the entries that its untouched pixels have in the old palette.
class Fitter {
public:
    Fitter(ConstPixelView pixels, const std::vector<Rgba>& palette, const IndexedImage& old)
        : pixels_(pixels), palette_(palette), old_(old),
          old_size_(old.indices.size() == old.size.area() ? old.size : Size()) {
        // Under transparency, a colour that the old picture has elsewhere was moved there. Any
        // other colour was left by an editor.
        Usage usage{};
        for (const std::uint8_t index : old.indices) {
            usage[index] = 1;
        }
        for (std::size_t index = 0; index < palette.size(); ++index) {
            if (usage[index] > 0 && is_transparent(palette[index])) {
                old_hidden_colors_.push_back(palette[index]);
            }
        }
    }

    [[nodiscard]] Demand demand() const {
        Usage usage{};
        std::vector<ColorCount> recent(std::size_t{1} << slot_bits);
        std::vector<ColorCount> counts;
        for_each_pixel([&](Rgba color, std::optional<std::uint8_t> own_entry) {
            if (own_entry) {
                ++usage[*own_entry];
                return;
            }
            ColorCount& slot = recent[slot_of(color)];
            if (slot.color != color && slot.pixels > 0) {
                counts.push_back(std::exchange(slot, {}));
            }
            slot = {color, slot.pixels + 1};
        });
        std::ranges::copy_if(recent, std::back_inserter(counts), &ColorCount::pixels);
        return {palette_, usage, summed(std::move(counts))};
    }

    /// `entry_for(color)` gives the entry of a pixel that cannot keep its own.
    [[nodiscard]] Refit fit_into(std::vector<Rgba> palette, const auto& entry_for) const {
        IndexedImage image{pixels_.size, std::move(palette)};
        image.indices.reserve(pixels_.size.area());
        for_each_pixel([&](Rgba color, std::optional<std::uint8_t> own_entry) {
            const bool stays = own_entry && image.palette[*own_entry] == palette_[*own_entry];
            image.indices.push_back(stays ? *own_entry : entry_for(color));
        });
        const Loss loss = measure_loss(pixels_, image);
        return {std::move(image), loss};
    }

private:
    /// Each colour once, in the order of key_of().
    static std::vector<ColorCount> summed(std::vector<ColorCount> counts) {
        std::ranges::sort(counts, {}, [](const ColorCount& one) { return key_of(one.color); });
        std::vector<ColorCount> sums;
        for (const ColorCount& count : counts) {
            if (sums.empty() || sums.back().color != count.color) {
                sums.push_back({count.color, 0});
            }
            sums.back().pixels += count.pixels;
        }
        return sums;
    }

    [[nodiscard]] bool is_untouched(Rgba before, Rgba now) const {
        return now == before || (is_transparent(before) && is_transparent(now) &&
                                 std::ranges::count(old_hidden_colors_, now) == 0);
    }

    /// Calls `use(color, own_entry)`, where only an untouched pixel has an entry.
    void for_each_pixel(const auto& use) const {
        for (std::uint32_t y = 0; y < pixels_.size.height; ++y) {
            const auto row = pixels_.row(y);
            const Bytes old_row =
                y < old_size_.height
                    ? Bytes(old_.indices).subspan(std::size_t{y} * old_size_.width, old_size_.width)
                    : Bytes();
            for (std::size_t x = 0; x < row.size(); ++x) {
                const bool has_one = x < old_row.size() && old_row[x] < palette_.size() &&
                                     is_untouched(palette_[old_row[x]], row[x]);
                use(row[x], has_one ? std::optional(old_row[x]) : std::nullopt);
            }
        }
    }

    ConstPixelView pixels_;
    const std::vector<Rgba>& palette_;
    const IndexedImage& old_;
    Size old_size_;
    std::vector<Rgba> old_hidden_colors_;
};

Refit fit_by_color(const Fitter& fitter, const Demand& demand, const std::vector<Rgba>& palette) {
    const NearestEntry nearest(palette);
    std::vector<std::uint8_t> best_repeat(palette.size());
    std::ranges::transform(palette, best_repeat.begin(), [&](Rgba color) {
        return demand.entry_for(color, palette).value_or(0);
    });
    const auto look_up = [&](Rgba color) {
        const auto hidden = is_transparent(color) ? demand.entry_for(color, palette) : std::nullopt;
        return std::pair(color,
                         hidden ? *hidden : best_repeat[nearest.to(Shade(color), color.a == 255)]);
    };
    std::vector recent(std::size_t{1} << slot_bits, look_up({}));
    return fitter.fit_into(palette, [&](Rgba color) {
        auto& slot = recent[slot_of(color)];
        if (slot.first != color) {
            slot = look_up(color);
        }
        return slot.second;
    });
}

Refit fit_with_least_change(const Fitter& fitter, std::size_t entries) {
    const Demand demand = fitter.demand();
    if (!demand.outgrows_palette(few_levels)) {
        Refit fit = fit_by_color(fitter, demand, demand.extended_palette());
        if (fit.loss.most_levels <= few_levels && !fit.loss.changes_opacity) {
            return fit;
        }
    }
    Refit fit = fit_by_color(fitter, demand, demand.new_palette(entries - 1));
    // The colours under transparency give way only if the visible ones clearly gain by it.
    if (fit.loss.mean_squared_error > error_of_50_decibels && demand.hidden_colors().size() > 1) {
        Refit other = fit_by_color(fitter, demand, demand.new_palette(1));
        if (other.loss.mean_squared_error * one_decibel < fit.loss.mean_squared_error) {
            return other;
        }
    }
    return fit;
}

} // namespace

Refit refit(ConstPixelView pixels, std::vector<Rgba> palette, const IndexedImage& old,
            const std::optional<Ramp>& ramp, Dither dither) {
    // A new file has nothing to keep, and so room for the colours under transparent pixels too.
    if (old.indices.empty() &&
        std::ranges::all_of(palette, [](Rgba one) { return one == Rgba{}; })) {
        if (auto exact = to_indexed(Picture(pixels), palette)) {
            return {std::move(*exact)};
        }
    }
    const Fitter fitter(pixels, palette, old);
    Refit fit = ramp
                    ? fitter.fit_into(palette, [&](Rgba color) { return ramp->entry_for(color.a); })
                    : fit_with_least_change(fitter, palette.size());
    if (dither == Dither::FloydSteinberg) {
        diffuse_errors(pixels, fit.image);
    }
    return fit;
}

} // namespace lazuli::cz
