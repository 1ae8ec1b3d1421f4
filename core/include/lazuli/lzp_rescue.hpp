// What is still whole in a damaged LazPaint file. The results refer to `file`, which may lack even
// its signature. A sound file that is over a limit is an error, and does not count as damaged.
#pragma once

#include <lazuli/lzp.hpp>

namespace lazuli::lzp {

struct Remains {
    std::optional<Picture> picture{};           ///< The flat picture.
    Bytes thumbnail{};                          ///< The embedded PNG, if it is whole.
    Document document{};                        ///< It may have no layers.
    std::vector<std::size_t> layer_indices{};   ///< Where each of its layers was in the file.
    std::size_t layer_count = 0;                ///< Those that are lost count too.
    Compression compression = Compression::Rle; ///< As read_compression() would say.
    std::vector<std::string> losses{};          ///< A printable line for each part that is lost.
};

/// The parts that can be found and decoded. The files of the directory are only listed.
[[nodiscard]] LAZULI_API Remains find_remains(Bytes file, const Limits& limits = {});

struct Rescue {
    Document document{}; ///< Ready for write().
    /// Whether its top layer is the flat picture, which is so if that is whole and a layer is lost.
    /// This layer is hidden, unless it is the only one.
    bool has_flat_layer = false;
    Picture picture{}; ///< The flat picture if that is whole, and else the composite.
    Compression compression = Compression::Rle;
    std::vector<std::string> losses{}; ///< A printable line for each loss. None in a sound file.
};

/// Makes a sound document. It is more cautious than find_remains(): it also leaves out a part that
/// decodes, but holds zeros where no writer puts them. Throws if no picture and no layer is whole.
[[nodiscard]] LAZULI_API Rescue rescue(Bytes file, const Limits& limits = {});

} // namespace lazuli::lzp
