#include "ground/block.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace lazuli {
namespace {

constexpr std::size_t huge_page = 2 << 20;

#ifdef LAZULI_SANITIZED
constexpr std::size_t smallest_mapped = SIZE_MAX; // A sanitizer guards only what malloc() gives.
#else
/// Below this, clearing a whole huge page costs more than the faults that it spares.
constexpr std::size_t smallest_mapped = huge_page / 4;
#endif

std::uint8_t* checked(void* memory) {
    if (memory == nullptr || memory == MAP_FAILED) {
        throw std::bad_alloc();
    }
    return static_cast<std::uint8_t*>(memory);
}

std::size_t up_to_huge_page(std::uintptr_t value) {
    return -value % huge_page;
}

std::uint8_t* map_huge_pages(std::size_t size) {
    // They must be aligned, so one more is mapped and the ends are cut off.
    std::uint8_t* mapping = checked(mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE,
                                         MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    const std::size_t lead = up_to_huge_page(reinterpret_cast<std::uintptr_t>(mapping));
    if (lead > 0) {
        munmap(mapping, lead);
    }
    munmap(mapping + lead + size, huge_page - lead);
    madvise(mapping + lead, size, MADV_HUGEPAGE); // Where it is refused, small pages do.
    return mapping + lead;
}

} // namespace

Block::~Block() {
    if (size_ < smallest_mapped) {
        std::free(data_);
    } else {
        munmap(data_, size_);
    }
}

void Block::grow(std::uint64_t size) {
    if (size > PTRDIFF_MAX) {
        throw std::bad_alloc();
    }
    auto new_size = std::max<std::size_t>({static_cast<std::size_t>(size), size_, 1});
    if (new_size >= smallest_mapped) {
        new_size += up_to_huge_page(new_size);
    }

    if (new_size < smallest_mapped) {
        data_ = checked(std::realloc(data_, new_size));
    } else if (size_ < smallest_mapped) {
        std::uint8_t* mapping = map_huge_pages(new_size);
        std::copy_n(data_, size_, mapping);
        std::free(std::exchange(data_, mapping));
    } else {
        data_ = checked(mremap(data_, size_, new_size, MREMAP_MAYMOVE));
    }
    size_ = new_size;
}

} // namespace lazuli
