#include "cz/judging.hpp"
#include "ground/errors.hpp"

#include <lazuli/file.hpp>

#include <algorithm>

namespace lazuli::cz {
namespace {

EditWarning::Kind warning_for(Mistake::Kind mistake) {
    using enum EditWarning::Kind;
    switch (mistake) {
    case Mistake::Kind::SwappedChannels:
        return SwappedChannels;
    case Mistake::Kind::NoTransparency:
        return NoTransparency;
    case Mistake::Kind::HardEdges:
        return HardEdges;
    default:
        return OutsideCrop;
    }
}

EditWarning::Kind warning_for(Loss::Kind loss, bool is_font) {
    using enum EditWarning::Kind;
    switch (loss) {
    case Loss::Kind::Position:
        return OtherSize;
    case Loss::Kind::Alpha:
        return LostAlpha;
    case Loss::Kind::Colors:
        return is_font ? LostFontColors : LostColors;
    default:
        return LostPlacement;
    }
}

Image colors_of(const IndexedImage& indexed) {
    Image image(indexed.size);
    std::ranges::transform(indexed.indices, image.pixels().begin(),
                           [&](std::uint8_t index) { return indexed.palette[index]; });
    return image;
}

} // namespace

DecodedTemplate decode_template(Bytes file, const Limits& limits) {
    return guarded([&] {
        DecodedTemplate decoded{file, read_template(file, limits)};
        if (decoded.stored.indexed.palette.empty()) {
            unless_damaged([&] { decoded.pixels = open_picture(file, limits).decode(); });
        } else {
            decoded.pixels = colors_of(decoded.stored.indexed);
        }
        return decoded;
    });
}

AppliedEdit apply_edit(const DecodedTemplate& decoded, const Header& header, ConstPixelView edited,
                       Dither dither, const Limits& limits) {
    return guarded([&]() -> AppliedEdit {
        const bool has_file = !decoded.file.empty();
        // Most of a game comes back untouched, and should then be the very same bytes.
        if (has_file && header == decoded.stored.header && decoded.pixels.size() == edited.size &&
            shows_the_same(Picture(decoded.pixels.view()), header, edited)) {
            return {{decoded.file.begin(), decoded.file.end()}, {}, true, true};
        }
        AppliedEdit applied;
        if (has_file) {
            for (Mistake& mistake : mistakes_in(decoded, header, edited)) {
                applied.warnings.push_back({warning_for(mistake.kind), std::move(mistake.message)});
            }
        }
        FittedFile file = write_like(decoded.stored, header, Picture(edited), dither, limits);
        const bool is_font = header.version == 2 || is_ramp(decoded.stored.indexed.palette);
        for (Loss& loss : file.losses) {
            applied.warnings.push_back({warning_for(loss.kind, is_font), std::move(loss.message)});
        }
        applied.bytes = std::move(file.bytes);
        applied.is_unchanged = std::ranges::equal(applied.bytes, decoded.file);
        return applied;
    });
}

} // namespace lazuli::cz
