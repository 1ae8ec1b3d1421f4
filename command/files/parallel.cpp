#include "files/parallel.hpp"

#include "report/report.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace lazuli::command {
namespace {

constexpr std::uint64_t memory_budget = 256 << 20;
constexpr std::size_t most_threads = 64;

} // namespace

std::uint64_t memory_for(const Item& file) {
    // The file, its pixels, and two forms of them on their way out.
    constexpr std::uint64_t copies = 4;
    constexpr std::uint64_t tables = 4 << 20;
    return tables + copies * sizeof(Rgba) * file.picture_size().area();
}

void run_in_parallel(std::span<const std::uint64_t> costs, unsigned threads,
                     const std::function<void(std::size_t index)>& work) {
    std::mutex mutex;
    std::condition_variable room_was_made;
    std::size_t next = 0;
    std::size_t done = 0;
    std::uint64_t in_use = 0;
    show_progress(done, costs.size());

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
            show_progress(++done, costs.size());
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
