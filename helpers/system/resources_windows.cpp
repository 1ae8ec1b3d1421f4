#include "helpers/system/resources.hpp"

#include <algorithm>
#include <thread>

namespace lazuli {

unsigned core_count() {
    return std::max(std::thread::hardware_concurrency(), 1U);
}

void keep_freed_memory() {} // Windows has no such setting.

} // namespace lazuli
