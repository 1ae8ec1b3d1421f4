// Putting an edited picture into its template: the game's file that it replaces.
#pragma once

#include <lazuli/cz.hpp>
#include <lazuli/error.hpp>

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

/// Something that the painter may not have meant, or that the new file cannot hold.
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
        OtherColor, ///< The palette has one colour at rising alpha, and the edit has another.
    };

    Kind kind{};
    std::string message{}; ///< One line, which says what was seen.
};

/// An edit that would not arrive in the game as it was meant.
class LAZULI_API RefusedEdit : public Error {
public:
    RefusedEdit(EditWarning::Kind reason, std::string_view message)
        : Error(ErrorKind::Unsupported, message), reason_(reason) {}

    [[nodiscard]] EditWarning::Kind reason() const noexcept { return reason_; }

private:
    EditWarning::Kind reason_;
};

struct AppliedEdit {
    std::vector<std::uint8_t> bytes{};
    std::vector<EditWarning> warnings{};
    /// The picture is no edit, as is_untouched() defines that, and the header is the template's.
    bool is_untouched = false;
    /// `bytes` are the template's own. This also happens to an edit that the palette rounds away.
    bool is_unchanged = false;
    /// A depth of 32 would keep what this depth has lost, even if that is too little for a warning.
    /// It is never true of a font.
    bool gains_by_true_color = false;
};

/// How a colour that the palette cannot hold is shown.
enum class Dither { None, FloydSteinberg };

/// What becomes of an edit that refuse_accidents() would refuse.
enum class Accidents { Refuse, Accept };

/// Writes `edited` at the depth of `header`. That must have the size of `edited`, and is normally
/// `decoded.header.with_size(edited.size)`. It throws a RefusedEdit for a likely accident, and for
/// another colour in a palette of one colour.
[[nodiscard]] LAZULI_API AppliedEdit apply_edit(const DecodedTemplate& decoded,
                                                const Header& header, ConstPixelView edited,
                                                Dither dither = Dither::None,
                                                const Limits& limits = {},
                                                Accidents accidents = Accidents::Refuse);

// The steps of apply_edit() that also serve an edit which is stored in another way.

/// Whether `edited` differs from the template only by what editors do under transparent pixels.
[[nodiscard]] LAZULI_API bool is_untouched(const DecodedTemplate& decoded, ConstPixelView edited);

/// Editors fill all transparent pixels with one colour. If that has happened to `edited`, the
/// result has the template's colour wherever both are transparent. Nothing if no pixel changes.
[[nodiscard]] LAZULI_API std::optional<Image> restore_hidden_colors(const DecodedTemplate& decoded,
                                                                    ConstPixelView edited);

/// Throws a RefusedEdit if `edited` has lost its transparency or its soft edges, or if red and blue
/// are swapped.
LAZULI_API void refuse_accidents(const DecodedTemplate& decoded, ConstPixelView edited);

/// Whether a person can tell the two colours apart, on black or on white.
[[nodiscard]] LAZULI_API bool look_different(Rgba one, Rgba other) noexcept;

} // namespace lazuli::cz
