#pragma once

#include "files/item.hpp"

namespace lazuli::command {

struct Hashed {
    std::string hash;
    std::optional<std::string> failure{}; ///< A whole message.
};

/// Gives a result for each item, in the same order.
std::vector<Hashed> hash_all(std::span<const Item* const> items, unsigned threads);

} // namespace lazuli::command
