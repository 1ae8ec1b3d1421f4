// What a painting has and GIMP has no place for. It is kept in parasites, which GIMP copies with a
// layer and saves in XCF files. docs/format-lzp.md describes them.
#pragma once

#include "host/items.hpp"

#include <lazuli/lzp_loose_layer.hpp>

namespace lazuli::gimp {

/// The layer that loading adds if GIMP shows a painting differently. It is no part of the painting.
constexpr const char* lazpaint_picture_name = "Picture as in LazPaint";

/// Small LZP files that hold all of a painting but its pixels.
struct PackedPainting {
    Buffer rest{};
    std::vector<Buffer> layers{};
};

/// Throws if the directory is damaged, or too large for an XCF file.
PackedPainting pack(lzp::Document document, lzp::Compression compression);

/// Parasites survive painting and merging, so only this shows that a layer is untouched.
std::string hash_of_pixels(const Picture& picture);

/// `path` is that of the painting.
void remember_layer(LayerHandle layer, Bytes packed, const std::string& path);
void remember_pixels(LayerHandle layer, const Picture& pixels);
void remember_painting(ImageHandle image, Bytes packed);
void remember_flat_picture(ImageHandle image, const Picture& picture);

/// For what has not been loaded from a painting, these two have only their defaults.
struct LayerRecord {
    Buffer packed{}; ///< `loaded` refers to it.
    /// Its picture is only a stand-in, unless it is empty.
    std::optional<lzp::LooseLayer> loaded{};
    std::string pixels_hash{};
    bool has_its_name = false; ///< The painter has not renamed it.
};

struct PaintingRecord {
    Buffer packed{}; ///< `rest` refers to it.
    lzp::Document rest{};
    lzp::Compression compression = lzp::Compression::Rle;
    std::string flat_picture_hash{}; ///< Only if GIMP showed the painting differently.
};

LayerRecord recall_layer(LayerHandle layer);
PaintingRecord recall_painting(ImageHandle image);

} // namespace lazuli::gimp
