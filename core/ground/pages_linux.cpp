#include "ground/pages.hpp"

#include <sys/mman.h>

#include <new>

namespace lazuli {
namespace {

std::uint8_t* mapped(void* memory) {
    if (memory == MAP_FAILED) {
        throw std::bad_alloc();
    }
    return static_cast<std::uint8_t*>(memory);
}

} // namespace

std::uint8_t* map_pages(std::size_t size) {
    // Huge pages must be aligned, so one more is mapped and the ends are cut off.
    std::uint8_t* mapping = mapped(mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE,
                                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapping) % huge_page;
    if (lead > 0) {
        munmap(mapping, lead);
    }
    munmap(mapping + lead + size, huge_page - lead);
    madvise(mapping + lead, size, MADV_HUGEPAGE); // Where this is refused, small pages do.
    return mapping + lead;
}

std::uint8_t* grow_pages(std::uint8_t* pages, std::size_t old_size, std::size_t new_size) {
    return mapped(mremap(pages, old_size, new_size, MREMAP_MAYMOVE));
}

void unmap_pages(std::uint8_t* pages, std::size_t size) noexcept {
    munmap(pages, size);
}

} // namespace lazuli
