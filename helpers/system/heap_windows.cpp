// Windows gives each large block back to the system as soon as it is freed, and has no setting
// against that. So this file replaces new and delete.
#include "helpers/system/heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

namespace lazuli {
namespace {

constexpr std::size_t smallest_kept = 64 << 10;
constexpr std::size_t most_bytes_kept = 64 << 20;

class KeptBlocks {
public:
    /// Returns the smallest block that fits, unless more than half of it would be wasted.
    void* take(std::size_t size) {
        const std::lock_guard lock(mutex_);
        Kept& best = *std::ranges::min_element(blocks_, {}, [&](const Kept& block) {
            return block.size >= size ? block.size : SIZE_MAX;
        });
        return best.size >= size && best.size / 2 <= size ? remove(best) : nullptr;
    }

    /// Makes room by freeing the blocks that have waited longest.
    void keep(void* memory, std::size_t size) {
        const std::lock_guard lock(mutex_);
        for (Kept& oldest : blocks_) {
            std::free(remove(oldest));
            if (bytes_ + size <= most_bytes_kept) {
                break;
            }
        }
        std::shift_left(blocks_.begin(), blocks_.end(), 1);
        blocks_.back() = {memory, size};
        bytes_ += size;
    }

private:
    struct Kept {
        void* memory = nullptr;
        std::size_t size = 0;
    };

    void* remove(Kept& block) {
        bytes_ -= block.size;
        return std::exchange(block, {}).memory;
    }

    std::mutex mutex_;
    std::array<Kept, 256> blocks_{}; ///< The oldest comes first. Those that were taken leave gaps.
    std::size_t bytes_ = 0;
};

/// It is never destroyed, since delete may be called until the process ends.
std::atomic<KeptBlocks*> kept_blocks;

} // namespace

void keep_freed_memory() {
    if (kept_blocks == nullptr) {
        kept_blocks = new KeptBlocks;
    }
}

} // namespace lazuli

void* operator new(std::size_t size) {
    using namespace lazuli;
    const bool may_be_kept = kept_blocks != nullptr && size >= smallest_kept;
    if (void* memory = may_be_kept ? kept_blocks.load()->take(size) : nullptr) {
        return memory;
    }
    if (void* memory = std::malloc(std::max<std::size_t>(size, 1))) {
        return memory;
    }
    throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    using namespace lazuli;
    const std::size_t size = kept_blocks != nullptr && memory != nullptr ? _msize(memory) : 0;
    if (size >= smallest_kept && size <= most_bytes_kept) {
        kept_blocks.load()->keep(memory, size);
    } else {
        std::free(memory);
    }
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    operator delete(memory);
}
