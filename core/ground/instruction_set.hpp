// A folder with inner loops lists them in a table of its own, `Kernels`, which has a version for
// each instruction set. The plain one defines them, and the best that the processor runs is used.
#pragma once

#include <array>
#include <atomic>
#include <span>

namespace lazuli {

/// Where a kernel says so, it may touch this many bytes past what it needs to.
constexpr std::size_t kernel_slack = 64;

/// The names of the sets that this processor can run, from plain to best.
std::span<const char* const> instruction_sets();

/// An index into those. Only tests and fuzzers change it.
std::atomic<std::size_t>& instruction_set_in_use();

template <typename Table>
const Table& kernels_of(std::size_t set = instruction_set_in_use()) {
#if defined(__x86_64__)
    return *std::array{&Table::plain, &Table::sse4, &Table::avx2}[set];
#elif defined(__AARCH64EL__)
    return *std::array{&Table::plain, &Table::neon}[set];
#else
    return *std::array{&Table::plain}[set];
#endif
}

} // namespace lazuli
