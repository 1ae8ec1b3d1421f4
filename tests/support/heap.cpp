#include "support/heap.hpp"

#include <malloc.h>

#include <cerrno>

// NOLINTBEGIN(*-reserved-identifier, *-identifier-naming, *-declaration-parameter-name)
extern "C" {
void* __libc_realloc(void* block, std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void __libc_free(void* block);
}

namespace {

lazuli::test::HeapUse use;
std::size_t doomed_allocation = 0;

std::ptrdiff_t size_of(void* block) {
    return static_cast<std::ptrdiff_t>(malloc_usable_size(block));
}

void* account_for(void* replaced, const auto& allocate) {
    if (++use.allocations == doomed_allocation) {
        errno = ENOMEM;
        return nullptr;
    }
    const std::ptrdiff_t before = size_of(replaced);
    void* block = allocate();
    use.leaked_bytes += block != nullptr ? size_of(block) - before : 0;
    return block;
}

} // namespace

extern "C" void* realloc(void* block, std::size_t size) noexcept {
    return account_for(block, [&] { return __libc_realloc(block, size); });
}

extern "C" void* malloc(std::size_t size) noexcept {
    return account_for(nullptr, [&] { return __libc_realloc(nullptr, size); });
}

extern "C" void* calloc(std::size_t count, std::size_t size) noexcept {
    return account_for(nullptr, [&] { return __libc_calloc(count, size); });
}

extern "C" void free(void* block) noexcept {
    use.leaked_bytes -= size_of(block);
    __libc_free(block);
}
// NOLINTEND(*-reserved-identifier, *-identifier-naming, *-declaration-parameter-name)

lazuli::test::HeapUse lazuli::test::watch_heap(const std::function<void()>& work,
                                               std::size_t fail_at) {
    use = {};
    doomed_allocation = fail_at;
    work();
    doomed_allocation = 0;
    return use;
}
