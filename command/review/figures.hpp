// The pictures of a review page.
#pragma once

#include "review/folder.hpp"

namespace lazuli::command {

// The colours that mark a changed pixel.
constexpr Rgba clear_change{230, 0, 126, 255};
constexpr Rgba slight_change{130, 190, 255, 255};

struct Figure {
    Size size;
    std::string address;
    /// A page of large pictures would be slow to scroll, so it shows a smaller copy.
    Size preview_size;
    std::string preview_address;
};

Figure add_figure(const Image& picture, ReviewFolder& folder);

/// A pale copy of `now`, on which the pixels that differ from `old` are marked. Nothing if that
/// would be over the limit for a picture, as it can be for a very wide and a very tall one.
std::optional<Figure> add_difference(const Image& old, const Image& now, ReviewFolder& folder);

} // namespace lazuli::command
