// The whole work of putting an edited picture into its template: the game's file that it replaces.
// cz_template.hpp has the single steps.
#pragma once

#include <lazuli/cz_template.hpp>

namespace lazuli::cz {

/// A template that has been decoded once, for any number of edits.
struct DecodedTemplate {
    /// Must outlive this. It is empty if there is only a header and a palette to take after.
    Bytes file{};
    Template stored{};
    Image pixels{}; ///< 0x0 if they are damaged or missing, which does no harm.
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
        LostPlacement,
        HardEdges,
    };

    Kind kind{};
    std::string message{}; ///< One line, which says what was seen.
};

struct AppliedEdit {
    std::vector<std::uint8_t> bytes{};
    std::vector<EditWarning> warnings{};
    /// The picture is no edit, as is_unchanged() defines that.
    bool is_untouched = false;
    /// `bytes` are the template's own. This also happens to an edit that the palette rounds away.
    bool is_unchanged = false;
};

/// Writes `edited` under `header`, which is normally the template's header with_size() of `edited`.
[[nodiscard]] LAZULI_API AppliedEdit apply_edit(const DecodedTemplate& decoded,
                                                const Header& header, ConstPixelView edited,
                                                Dither dither = Dither::None,
                                                const Limits& limits = {});

} // namespace lazuli::cz
