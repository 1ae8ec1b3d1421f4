#include "helpers/system/heap.hpp"

#include <malloc.h>

namespace lazuli {

void keep_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); // With a heap for each thread, each would grow to the largest picture.
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

} // namespace lazuli
