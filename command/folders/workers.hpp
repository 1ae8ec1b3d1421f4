#pragma once

#include <cstdint>
#include <functional>
#include <span>

namespace lazuli::command {

/// The processors that this process may use.
unsigned core_count();

/// Calls `work` with each index of `costs`, on at most `threads` threads. It must not throw.
///
/// A cost is the memory that the work needs. Together they stay within a fixed budget, and one that
/// is over it runs alone.
void run_all(std::span<const std::uint64_t> costs, unsigned threads,
             const std::function<void(std::size_t index)>& work);

} // namespace lazuli::command
