// One picture, from its bytes to those of another format.
#pragma once

#include "pictures/input.hpp"
#include "pictures/target.hpp"
#include "report/advice.hpp"

#include <lazuli/cz_edit.hpp>

namespace lazuli::command {

struct Recipe {
    Target target{};
    std::optional<std::string> show{}; ///< A list of layers.
    Effort effort = Effort::Fast;
    bool expects_layers = false; ///< Whether a picture without layers is worth a warning.
    bool exports_indexed = true; ///< Whether the PNG of an indexed picture has a palette too.
    bool rescues = false;        ///< Whether a damaged painting gives all that is whole.
};

/// What a file does to its template.
enum class Verdict {
    Untouched,   ///< It shows exactly what the template does.
    RoundedAway, ///< It has an edit, but the palette turns that into the template's own bytes.
    Outdated,    ///< It is an untouched export, but of another picture than the template is now.
    Edited,
};

constexpr bool is_a_change(Verdict verdict) {
    return verdict == Verdict::Outdated || verdict == Verdict::Edited;
}

struct Converted {
    Buffer bytes{};
    Verdict verdict = Verdict::Edited;
    std::vector<Warning> warnings{};
    bool loses_header = false; ///< Whether the input is a CZ file with another header.
};

/// Throws if they cannot be decoded.
void check_pixels(const Picture& picture);

/// Nothing if `file` is no picture, or is damaged.
std::optional<Image> pixels_of(Bytes file);

/// A CZ or PNG picture of the game, read whole and decoded.
struct TemplatePicture {
    /// `path` is for messages.
    TemplatePicture(Input input, const std::string& path, bool may_be_png);
    TemplatePicture(const TemplatePicture&) = delete;
    TemplatePicture& operator=(const TemplatePicture&) = delete;

    Buffer bytes;
    cz::DecodedTemplate decoded; ///< Of a PNG, only the pixels.
};

/// When an edit gets 32 bits for each pixel, in place of the depth of its template.
enum class TrueColor { Never, IfItGains, Always };

/// The result has the format of the template. Throws a cz::RefusedEdit as the core does.
Converted put_into(const TemplatePicture& picture, Input input, TrueColor true_color,
                   cz::Accidents accidents);

Remedy remedy_for(cz::EditWarning::Kind kind, const cz::Header& header);

Converted convert(Input input, const Recipe& recipe);

/// As convert(), but a damaged painting is first made sound. Each loss becomes a warning.
Converted rescue_and_convert(Input input, const Recipe& recipe);

} // namespace lazuli::command
