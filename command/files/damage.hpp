// Damaged paintings: naming what they have lost, and advising a rescue.
#pragma once

#include "files/item.hpp"

namespace lazuli::command {

/// A file that has lost its signature counts only if its name ends in ".lzp".
bool may_be_a_painting(const Item& item);

/// What a rescue would name as lost. Empty unless `item` is a damaged painting of which something
/// is whole. A stream never is, as it cannot be read twice.
std::vector<std::string> losses_of(const Item& item);
inline bool can_be_rescued(const Item& item) {
    return !losses_of(item).empty();
}

/// The first few of them, as one line.
std::string summary_of(std::span<const std::string> losses);

/// The sentence that suggests a rescue.
std::string rescue_advice(const Item& item);

} // namespace lazuli::command
