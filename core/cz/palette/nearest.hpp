#pragma once

#include "cz/palette/shade.hpp"

namespace lazuli::cz {

/// Finds the entry of a palette that looks most like a shade.
class NearestEntry {
public:
    /// `palette` is not empty.
    explicit NearestEntry(std::span<const Rgba> palette);

    /// The first of equals. An opaque pixel gets an opaque entry, if the palette has one.
    [[nodiscard]] std::size_t to(const Shade& shade, bool is_opaque) const;

private:
    struct Entry {
        Shade shade;
        float brightness = 0;
        std::size_t index = 0;
    };

    // Both are in the order of their brightness.
    std::vector<Entry> all_;
    std::vector<Entry> opaque_;
};

} // namespace lazuli::cz
