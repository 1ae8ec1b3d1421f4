// Putting an edited picture back into the header and the palette of its original.
#pragma once

#include <lazuli/cz.hpp>

#include <string>

namespace lazuli::cz {

/// How a colour that the palette cannot hold is shown.
enum class Dither { None, FloydSteinberg };

struct PaletteFit {
    IndexedImage image{};
    std::uint64_t changed_pixels = 0;
};

/// Indexes any picture into `palette`, which has 1 to 256 entries.
///
/// A colour that the palette has keeps its entry and stays exact. New colours share the entries
/// that no pixel uses, and what is left takes the nearest entry. A pixel of alpha 0 keeps that
/// alpha, even if the least used colour must give up its entry for it.
[[nodiscard]] LAZULI_API PaletteFit fit_to_palette(const Picture& picture,
                                                   std::vector<Rgba> palette,
                                                   Dither dither = Dither::None);

/// What a new file takes after.
struct Template {
    Header header{};
    /// The palette, if any. Its indices, if any, tell apart entries of the same colour.
    IndexedImage indexed{};
};

/// Pixels that are damaged or missing do no harm.
[[nodiscard]] LAZULI_API Template read_template(Bytes file, const Limits& limits = {});

/// A way in which a file is not what it was meant to be.
struct Loss {
    enum class Kind {
        Position, ///< Its size is not the template's, so the game may draw it elsewhere.
        Alpha,
        Colors,
    };

    Kind kind{};
    std::string message{}; ///< One line, which says what happened.
};

struct FittedFile {
    std::vector<std::uint8_t> bytes{};
    std::vector<Loss> losses{};
};

/// Writes `picture` at the depth of `header`, whatever that loses. `header` must have the
/// picture's size, and is normally `original.header.with_size(picture.size())`.
[[nodiscard]] LAZULI_API FittedFile write_like(const Template& original, const Header& header,
                                               const Picture& picture, Dither dither = Dither::None,
                                               const Limits& limits = {});

} // namespace lazuli::cz
