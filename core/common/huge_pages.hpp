// Touching fresh memory for the first time can cost more than decoding into it: a page fault for
// every 4 KiB. A huge page takes one fault for 2 MiB, but must be aligned and asked for.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lazuli {

/// How many bytes to allocate for place_in_huge_pages(). The extra ones are address space, of which
/// less than one huge page gets used.
std::uint64_t size_for_huge_pages(std::uint64_t size);

/// The offset in `block`, which came from malloc() or new, at which `size` bytes are best put.
std::size_t place_in_huge_pages(void* block, std::uint64_t size);

} // namespace lazuli
