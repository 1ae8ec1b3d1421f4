// Windows gives huge pages only to privileged users, and cannot move a mapping.
#include "ground/pages.hpp"

#include <algorithm>
#include <new>

namespace lazuli {

std::uint8_t* map_pages(std::size_t size) {
    return static_cast<std::uint8_t*>(::operator new(size));
}

std::uint8_t* grow_pages(std::uint8_t* pages, std::size_t old_size, std::size_t new_size) {
    std::uint8_t* const larger = map_pages(new_size);
    std::copy_n(pages, old_size, larger);
    unmap_pages(pages, old_size);
    return larger;
}

void unmap_pages(std::uint8_t* pages, std::size_t /*size*/) noexcept {
    ::operator delete(pages);
}

} // namespace lazuli
