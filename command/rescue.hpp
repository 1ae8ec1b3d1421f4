// Damaged paintings: converting them with --rescue, and advising that.
#pragma once

#include "files/item.hpp"
#include "pictures/conversion.hpp"

namespace lazuli::command {

/// As convert(), but a damaged painting is first made sound. Each loss becomes a warning.
Converted rescue_and_convert(Input input, const Recipe& recipe);

/// Whether `item` is a damaged painting of which something is whole. A file that has lost its
/// signature counts only if its name ends in ".lzp". A stream never does, as it cannot be read
/// twice.
bool can_be_rescued(const Item& item);

/// The sentence that suggests a rescue.
std::string rescue_advice(const Item& item);

} // namespace lazuli::command
