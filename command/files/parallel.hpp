// The threads on which a subcommand works on many files.
#pragma once

#include "files/item.hpp"

namespace lazuli::command {

/// About how many bytes of memory it takes to convert the file.
std::uint64_t memory_for(const Item& file);

/// Calls `work`, which must not throw, with each index of `costs`. It uses at most `threads`
/// threads, and shows a progress bar.
///
/// A cost is the memory that one call needs. The calls that run together stay within a fixed
/// budget, and a call that is over the budget runs alone.
void run_in_parallel(std::span<const std::uint64_t> costs, unsigned threads,
                     const std::function<void(std::size_t index)>& work);

std::vector<std::uint64_t> costs_of(const auto& things, const auto& cost_of) {
    std::vector<std::uint64_t> costs;
    costs.reserve(things.size());
    for (const auto& thing : things) {
        costs.push_back(cost_of(thing));
    }
    return costs;
}

} // namespace lazuli::command
