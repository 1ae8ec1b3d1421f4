// The colours under transparent pixels. Nobody sees them in an editor, so editors overwrite them.
// But a game that scales a picture blends them into its edges.
#include "cz/palette/colors.hpp"
#include "ground/errors.hpp"

#include <lazuli/cz_edit.hpp>

#include <cstring>
#include <utility>

namespace lazuli::cz {
namespace {

/// Whether there are transparent pixels, and all of them have one colour.
bool has_one_filling(ConstPixelView pixels) {
    std::optional<Rgba> filling;
    for (std::uint32_t y = 0; y < pixels.size.height; ++y) {
        for (const Rgba pixel : pixels.row(y)) {
            if (is_transparent(pixel) && std::exchange(filling, pixel).value_or(pixel) != pixel) {
                return false;
            }
        }
    }
    return filling.has_value();
}

} // namespace

bool is_untouched(const DecodedTemplate& decoded, ConstPixelView edited) {
    if (decoded.pixels.size() != edited.size) {
        return false;
    }
    // Some editors write zeros only where the painter has been.
    bool has_other_colors = false;
    const auto looks_the_same = [&](Rgba before, Rgba now) {
        has_other_colors = has_other_colors || (now != before && now != Rgba{});
        return now == before || (is_transparent(before) && is_transparent(now));
    };
    for (std::uint32_t y = 0; y < edited.size.height; ++y) {
        const auto old = decoded.pixels.view().row(y);
        if (std::memcmp(old.data(), edited.row(y).data(), old.size_bytes()) != 0 &&
            !std::ranges::equal(old, edited.row(y), looks_the_same)) {
            return false;
        }
    }
    return !has_other_colors || !decoded.indexed.palette.empty() || has_one_filling(edited);
}

std::optional<Image> restore_hidden_colors(const DecodedTemplate& decoded, ConstPixelView edited) {
    return guarded([&] {
        std::optional<Image> restored;
        const ConstPixelView old = decoded.pixels.view();
        if (old.size.area() == 0 || !has_one_filling(edited)) {
            return restored;
        }
        for (std::uint32_t y = 0; y < std::min(old.size.height, edited.size.height); ++y) {
            for (std::uint32_t x = 0; x < std::min(old.size.width, edited.size.width); ++x) {
                const Rgba before = old.row(y)[x];
                const Rgba now = edited.row(y)[x];
                if (is_transparent(before) && is_transparent(now) && now != before) {
                    if (!restored) {
                        restored = Picture(edited).decode();
                    }
                    restored->view().row(y)[x] = before;
                }
            }
        }
        return restored;
    });
}

} // namespace lazuli::cz
