// Putting an edited picture into its template: the game's file that it replaces.
#pragma once

#include <lazuli/cz.hpp>

#include <string>

namespace lazuli::cz {

/// What a new file takes after. It is decoded once, for any number of edits.
struct DecodedTemplate {
    Header header{};
    /// The palette, if any. A pixel that still shows what its index here does keeps that index.
    IndexedImage indexed{};
    Image pixels{}; ///< 0x0 if they are damaged or missing, which does no harm.
    /// Must outlive this. It is empty if there is only a header and a palette to take after.
    Bytes file{};
};

[[nodiscard]] LAZULI_API DecodedTemplate decode_template(Bytes file, const Limits& limits = {});

/// Something that the painter probably did not mean, or that the new file cannot hold.
struct EditWarning {
    enum class Kind {
        SwappedChannels,
        NoTransparency,
        OutsideCrop,
        OtherSize,
        LostAlpha,
        LostColors,
        LostFontColors, ///< A game may read a font by its indices, so it should stay indexed.
        LostPlacement,  ///< The new header cannot hold the offset, the crop or the canvas.
        HardEdges,
    };

    Kind kind{};
    std::string message{}; ///< One line, which says what was seen.
};

struct AppliedEdit {
    std::vector<std::uint8_t> bytes{};
    std::vector<EditWarning> warnings{};
    /// The picture is no edit. Editors put 0,0,0,0 under transparent pixels, so that is no change.
    /// In an indexed picture, no other colour there is a change either.
    bool is_untouched = false;
    /// `bytes` are the template's own. This also happens to an edit that the palette rounds away.
    bool is_unchanged = false;
};

/// How a colour that the palette cannot hold is shown.
enum class Dither { None, FloydSteinberg };

/// Writes `edited` at the depth of `header`, whatever that loses. `header` must have the size of
/// `edited`, and is normally `decoded.header.with_size(edited.size)`.
[[nodiscard]] LAZULI_API AppliedEdit apply_edit(const DecodedTemplate& decoded,
                                                const Header& header, ConstPixelView edited,
                                                Dither dither = Dither::None,
                                                const Limits& limits = {});

} // namespace lazuli::cz
