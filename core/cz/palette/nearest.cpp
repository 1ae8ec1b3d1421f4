#include "cz/palette/nearest.hpp"

namespace lazuli::cz {

NearestEntry::NearestEntry(std::span<const Rgba> palette) {
    for (std::size_t index = 0; index < palette.size(); ++index) {
        const Shade shade(palette[index]);
        all_.push_back({shade, shade.brightness(), index});
    }
    std::ranges::sort(all_, {}, &Entry::brightness);
    std::ranges::copy_if(all_, std::back_inserter(opaque_),
                         [&](const Entry& entry) { return palette[entry.index].a == 255; });
}

std::size_t NearestEntry::to(const Shade& shade, bool is_opaque) const {
    const std::vector<Entry>& entries = is_opaque && !opaque_.empty() ? opaque_ : all_;
    const float brightness = shade.brightness();
    std::pair<float, std::size_t> best{INFINITY, 0};
    // Goes on until the brightness alone is further off than the best entry.
    const auto search = [&](auto entry, const auto& end) {
        for (; entry != end; ++entry) {
            if (const float gap = entry->brightness - brightness; gap * gap > best.first) {
                return;
            }
            best = std::min(best, {shade.squared_distance_to(entry->shade), entry->index});
        }
    };
    const auto start = std::ranges::lower_bound(entries, brightness, {}, &Entry::brightness);
    search(start, entries.end());
    search(std::make_reverse_iterator(start), entries.rend());
    return best.second;
}

} // namespace lazuli::cz
