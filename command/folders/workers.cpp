#include "folders/workers.hpp"

#include <malloc.h>
#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace lazuli::command {
namespace {

constexpr std::uint64_t memory_budget = 256 << 20;
constexpr std::size_t most_threads = 64;

/// One heap that keeps what is freed. With a heap for each thread, each would grow to the largest
/// picture; and fresh pages cost more than decoding into them.
void share_one_heap() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

} // namespace

unsigned core_count() {
    cpu_set_t cores{};
    return sched_getaffinity(0, sizeof cores, &cores) == 0
               ? static_cast<unsigned>(CPU_COUNT(&cores))
               : std::max(std::thread::hardware_concurrency(), 1U);
}

void run_all(std::span<const std::uint64_t> costs, unsigned threads,
             const std::function<void(std::size_t index)>& work) {
    share_one_heap();
    std::mutex mutex;
    std::condition_variable room_was_made;
    std::size_t next = 0;
    std::uint64_t in_use = 0;

    const auto serve = [&] {
        std::unique_lock lock(mutex);
        while (true) {
            room_was_made.wait(lock, [&] {
                return next == costs.size() || in_use == 0 || in_use + costs[next] <= memory_budget;
            });
            if (next == costs.size()) {
                return;
            }
            const std::size_t index = next++;
            in_use += costs[index];
            lock.unlock();
            work(index);
            lock.lock();
            in_use -= costs[index];
            room_was_made.notify_all();
        }
    };

    std::vector<std::jthread> helpers;
    try {
        while (helpers.size() + 1 < std::min({std::size_t{threads}, costs.size(), most_threads})) {
            helpers.emplace_back(serve);
        }
    } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): fewer threads will do
    }
    serve();
}

} // namespace lazuli::command
