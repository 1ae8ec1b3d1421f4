// A document keeps a layer's original and registry apart from the layer. An editor that reorders,
// copies or removes layers takes them out with all that is theirs, and puts them back afterwards.
#pragma once

#include <lazuli/lzp.hpp>

namespace lazuli::lzp {

struct LAZULI_API LooseLayer {
    Layer layer{};
    Entry files{};    ///< Its registry and its render backup.
    Entry original{}; ///< The files of `layer.original`.

    /// The original moves with the pixels.
    void move_to(Point offset) noexcept;
    /// Call this when the pixels change. Otherwise LazPaint draws the original over them again.
    void drop_original() noexcept;

    /// An attribute of the layer's registry, or nothing.
    [[nodiscard]] std::optional<std::string> attribute(std::string_view name) const;
    void set_attribute(std::string_view name, std::string value);
};

/// Leaves in `document` what belongs to no layer. A layer whose original is missing has none
/// afterwards. Against the limits, an original counts once for each layer that uses it.
[[nodiscard]] LAZULI_API std::vector<LooseLayer> take_layers(Document& document,
                                                             const Limits& limits = {});

/// The reverse, for a document that has no layers. A layer with the ID of a lower one is taken for
/// a copy. It gets an ID and an original of its own, so that the two can be edited apart.
LAZULI_API void put_layers(Document& document, std::vector<LooseLayer> layers);

} // namespace lazuli::lzp
