// Putting an edited picture back into the header and the palette of its original.
#pragma once

#include <lazuli/cz.hpp>

#include <string>

namespace lazuli::cz {

/// How a colour that the palette cannot hold is shown.
enum class Dither { None, FloydSteinberg };

struct PaletteFit {
    IndexedImage image{};
    std::uint64_t changed_pixels = 0; ///< Those in which it shows.
};

/// Indexes any picture into `palette`, which has 1 to 256 entries.
///
/// A colour that the palette has keeps its entry and stays exact. New colours share the entries
/// that no pixel uses, and what is left takes the nearest entry. Two kinds take no entry of their
/// own: a transparent colour, if the palette has one; and in a palette of one colour at rising
/// alpha, as a font's is, that colour. A pixel of alpha 0 keeps that alpha, even if the least used
/// colour must give up its entry for it. A palette of zeros is a blank one.
[[nodiscard]] LAZULI_API PaletteFit fit_to_palette(const Picture& picture,
                                                   std::vector<Rgba> palette,
                                                   Dither dither = Dither::None);

/// What a new file takes after.
struct Template {
    Header header{};
    /// The palette, if any. A pixel that still shows what its index here does keeps that index.
    IndexedImage indexed{};
};

/// Pixels that are damaged or missing do no harm.
[[nodiscard]] LAZULI_API Template read_template(Bytes file, const Limits& limits = {});

/// Whether `palette` is one colour at rising alpha, as those of fonts and masks are. A game may
/// read such a picture by its indices, so it should stay indexed.
[[nodiscard]] LAZULI_API bool is_ramp(std::span<const Rgba> palette);

/// Whether the file `original` can stand for `edited` under `header`, which keeps its very bytes.
/// Editors put 0,0,0,0 under transparent pixels, so that is no change; nor, in an indexed picture,
/// is any other colour there.
[[nodiscard]] LAZULI_API bool is_unchanged(Bytes original, const Header& header,
                                           ConstPixelView edited, const Limits& limits = {});

/// Something about an edited picture that is probably not meant.
struct Mistake {
    enum class Kind { SwappedChannels, NoTransparency, OutsideCrop, HardEdges };

    Kind kind{};
    std::string message{}; ///< One line, which says what was seen.
};

/// Judges `edited` by the file `original`. `header` is the one that it is to be written with.
[[nodiscard]] LAZULI_API std::vector<Mistake> find_mistakes(Bytes original, const Header& header,
                                                            ConstPixelView edited,
                                                            const Limits& limits = {});

/// A way in which a file is not what it was meant to be.
struct Loss {
    enum class Kind {
        Position, ///< Its size is not the template's, so the game may draw it elsewhere.
        Alpha,
        Colors,
        Placement, ///< The new header cannot hold the offset, the crop or the canvas.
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
