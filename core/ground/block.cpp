#include "ground/block.hpp"

#include "ground/pages.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace lazuli {
namespace {

#ifdef LAZULI_SANITIZED
constexpr std::size_t smallest_mapped = SIZE_MAX; // A sanitizer guards only what malloc() gives.
#else
/// Below this, clearing a whole huge page costs more than the faults that it spares.
constexpr std::size_t smallest_mapped = huge_page / 4;
#endif

} // namespace

Block::~Block() {
    if (size_ < smallest_mapped) {
        std::free(data_);
    } else {
        unmap_pages(data_, size_);
    }
}

void Block::grow(std::uint64_t size) {
    if (size > PTRDIFF_MAX) {
        throw std::bad_alloc();
    }
    auto new_size = std::max<std::size_t>({static_cast<std::size_t>(size), size_, 1});
    if (new_size >= smallest_mapped) {
        new_size += -new_size % huge_page;
    }

    if (new_size < smallest_mapped) {
        void* const larger = std::realloc(data_, new_size);
        if (larger == nullptr) {
            throw std::bad_alloc();
        }
        data_ = static_cast<std::uint8_t*>(larger);
    } else if (size_ < smallest_mapped) {
        std::uint8_t* mapping = map_pages(new_size);
        std::copy_n(data_, size_, mapping);
        std::free(std::exchange(data_, mapping));
    } else if (new_size > size_) {
        data_ = grow_pages(data_, size_, new_size);
    }
    size_ = new_size;
}

} // namespace lazuli
