#include "common/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace lazuli {
namespace {

constexpr std::uint64_t huge_page = 2 << 20;
/// Below this, clearing a whole huge page costs more than the faults that it spares.
constexpr std::uint64_t worth_a_huge_page = huge_page / 4;

} // namespace

std::uint64_t size_for_huge_pages(std::uint64_t size) {
    return size < worth_a_huge_page ? size : size + -size % huge_page + huge_page;
}

std::size_t place_in_huge_pages(void* block, std::uint64_t size) {
    if (size < worth_a_huge_page) {
        return 0;
    }
    const auto address = reinterpret_cast<std::uintptr_t>(block);
#ifdef MADV_HUGEPAGE
    // On every page of the block, or its mapping would be split and realloc() could not move it.
    const std::size_t lead = address % static_cast<std::size_t>(getpagesize());
    madvise(static_cast<char*>(block) - lead,
            lead + static_cast<std::size_t>(size_for_huge_pages(size)), MADV_HUGEPAGE);
#endif
    return static_cast<std::size_t>(-address % huge_page);
}

} // namespace lazuli
