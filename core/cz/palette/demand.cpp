#include "cz/palette/demand.hpp"

#include "cz/palette/colors.hpp"

namespace lazuli::cz {

Demand::Demand(std::vector<Rgba> palette, const Usage& usage, std::span<const ColorCount> others)
    : palette_(std::move(palette)), usage_(usage) {
    std::vector<std::uint32_t> known(palette_.size());
    std::ranges::transform(palette_, known.begin(), key_of);
    std::ranges::sort(known);
    const bool has_transparency = std::ranges::any_of(palette_, is_transparent);
    for (const ColorCount& other : others) {
        if (is_transparent(other.color) ? has_transparency
                                        : std::ranges::binary_search(known, key_of(other.color))) {
            usage_[entry_for(other.color, palette_).value_or(0)] += other.pixels;
        } else {
            (is_transparent(other.color) ? hidden_ : visible_).push_back(other);
        }
    }
}

std::optional<std::uint8_t> Demand::entry_for(Rgba color, std::span<const Rgba> palette) const {
    std::optional<std::uint8_t> best;
    const auto rank = [&](std::size_t index) {
        return std::pair(palette[index] == color, usage_[index]);
    };
    for (std::size_t index = 0; index < palette.size(); ++index) {
        const Rgba own = palette[index];
        if ((own == color || (is_transparent(own) && is_transparent(color))) &&
            (!best || rank(index) > rank(*best))) {
            best = static_cast<std::uint8_t>(index);
        }
    }
    return best;
}

std::vector<ColorCount> Demand::used_colors(bool transparent) const {
    Usage of_colors{};
    for (std::size_t index = 0; index < palette_.size(); ++index) {
        of_colors[entry_for(palette_[index], palette_).value_or(0)] += usage_[index];
    }
    std::vector<ColorCount> colors;
    for (std::size_t index = 0; index < palette_.size(); ++index) {
        if (of_colors[index] > 0 && is_transparent(palette_[index]) == transparent) {
            colors.push_back({palette_[index], of_colors[index]});
        }
    }
    std::ranges::copy(transparent ? hidden_ : visible_, std::back_inserter(colors));
    return colors;
}

std::vector<Rgba> Demand::hidden_colors() const {
    std::vector<ColorCount> counts = used_colors(true);
    std::ranges::sort(counts, std::greater(), [](const ColorCount& one) {
        return std::pair(one.pixels, key_of(one.color));
    });
    std::vector<Rgba> colors(counts.size());
    std::ranges::transform(counts, colors.begin(), &ColorCount::color);
    return colors;
}

std::vector<Rgba> Demand::held_colors() const {
    std::vector<Rgba> held;
    for (std::size_t index = 0; index < palette_.size(); ++index) {
        if (usage_[index] > 0) {
            held.push_back(palette_[index]);
        }
    }
    return held;
}

bool Demand::outgrows_palette(int levels) const {
    // No two of these can share an entry. A sample of the colours finds enough of them.
    std::vector<Rgba> apart;
    const std::vector<Rgba> held = held_colors();
    for (std::size_t at = 0; at < visible_.size(); at += visible_.size() / 2'048 + 1) {
        const auto levels_to = [&](Rgba other) {
            return levels_between(visible_[at].color, other);
        };
        if (std::ranges::all_of(held, [&](Rgba one) { return levels_to(one) > levels; }) &&
            std::ranges::all_of(apart, [&](Rgba one) { return levels_to(one) > 2 * levels; })) {
            apart.push_back(visible_[at].color);
        }
        if (held.size() + apart.size() > palette_.size()) {
            return true;
        }
    }
    return false;
}

std::vector<Rgba> Demand::extended_palette() const {
    const std::vector<std::uint8_t> spare = spare_entries(palette_, usage_);
    std::vector<Rgba> added = hidden_.empty() ? std::vector<Rgba>() : hidden_colors();
    if (visible_.size() + added.size() > spare.size()) {
        added.resize(std::min<std::size_t>({added.size(), spare.size(), 1}));
    }
    std::vector<Rgba> held = held_colors();
    std::ranges::copy(added, std::back_inserter(held));
    std::ranges::copy(choose_colors(visible_, held, spare.size() - added.size()),
                      std::back_inserter(added));
    std::vector<Rgba> palette = palette_;
    for (std::size_t number = 0; number < added.size(); ++number) {
        palette[spare[number]] = added[number];
    }
    return palette;
}

std::vector<Rgba> Demand::new_palette(std::size_t most_hidden) const {
    std::vector<Rgba> colors = hidden_colors();
    colors.resize(std::min(colors.size(), most_hidden));
    std::ranges::copy(choose_colors(used_colors(false), colors, palette_.size() - colors.size()),
                      std::back_inserter(colors));
    Usage staying{};
    std::vector<Rgba> newcomers;
    for (const Rgba color : colors) {
        if (const auto entry = entry_for(color, palette_); entry && palette_[*entry] == color) {
            staying[*entry] = 1;
        } else {
            newcomers.push_back(color);
        }
    }
    std::vector<std::uint8_t> spare = spare_entries(palette_, staying);
    std::ranges::sort(spare, {},
                      [&](std::uint8_t entry) { return std::pair(usage_[entry], entry); });
    std::vector<Rgba> palette = palette_;
    for (std::size_t number = 0; number < newcomers.size(); ++number) {
        palette[spare[number]] = newcomers[number];
    }
    return palette;
}

} // namespace lazuli::cz
