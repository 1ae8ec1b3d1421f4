#include "helpers/system/resources.hpp"

#include <malloc.h>
#include <sched.h>

#include <algorithm>
#include <thread>

namespace lazuli {

unsigned core_count() {
    cpu_set_t cores{};
    return sched_getaffinity(0, sizeof cores, &cores) == 0
               ? static_cast<unsigned>(CPU_COUNT(&cores))
               : std::max(std::thread::hardware_concurrency(), 1U);
}

void keep_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); // With a heap for each thread, each would grow to the largest picture.
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

} // namespace lazuli
