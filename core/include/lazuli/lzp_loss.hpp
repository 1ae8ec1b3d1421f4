// What is destroyed when a file is replaced.
#pragma once

#include <lazuli/image.hpp>
#include <lazuli/limits.hpp>

#include <string>

namespace lazuli::lzp {

/// The parts of a painting beyond its flat picture.
struct Loss {
    std::size_t layers = 0;
    std::size_t originals = 0;
    bool has_unreadable_parts = false; ///< If so, there may be more than was counted.

    bool operator==(const Loss&) const = default;
};

/// As in "4 layers and 1 original". Empty if nothing is lost.
[[nodiscard]] LAZULI_API std::string to_string(const Loss& loss);

/// What `old_file` holds beyond its flat picture, and `new_file` lacks. Layers are known by their
/// names, and originals by their GUIDs and content. Either file may be of any format, and
/// `old_file` may be damaged. Without `new_file`, the result says whether `old_file` is layered.
[[nodiscard]] LAZULI_API Loss find_loss(Bytes old_file, Bytes new_file = {},
                                        const Limits& limits = {});

} // namespace lazuli::lzp
