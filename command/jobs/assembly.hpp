#pragma once

#include "helpers/files.hpp"

namespace lazuli::command {

struct Stretch {
    const File* source; ///< Null for zeros.
    Extent extent;
};

/// Fills a new, large file with `start` and then `stretches`. It shows how far it is, and gives up
/// on Ctrl-C.
void assemble(const File& file, Bytes start, std::span<const Stretch> stretches);

} // namespace lazuli::command
