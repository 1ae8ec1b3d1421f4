// Large pieces of memory, straight from the system. These functions throw std::bad_alloc.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lazuli {

/// Every size here is a multiple of this.
constexpr std::size_t huge_page = 2 << 20;

std::uint8_t* map_pages(std::size_t size);
/// Keeps the content. The pages may move.
std::uint8_t* grow_pages(std::uint8_t* pages, std::size_t old_size, std::size_t new_size);
void unmap_pages(std::uint8_t* pages, std::size_t size) noexcept;

} // namespace lazuli
