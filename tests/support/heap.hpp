// Watches and sabotages malloc(), and so operator new, zlib and libpng too. For glibc, and not
// together with a sanitizer, which has a malloc() of its own.
#pragma once

#include <cstddef>
#include <functional>

namespace lazuli::test {

struct HeapUse {
    std::size_t allocations = 0;
    std::ptrdiff_t leaked_bytes = 0;
};

/// Runs `work`, in which allocation number `fail_at` fails. They count from 1.
HeapUse watch_heap(const std::function<void()>& work, std::size_t fail_at = 0);

} // namespace lazuli::test
