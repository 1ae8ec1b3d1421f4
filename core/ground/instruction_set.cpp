#include "kernels/kernels.hpp"

#include <atomic>

namespace lazuli {

// vector.cpp defines one of these each time it is compiled.
extern const Kernels sse4_kernels;
extern const Kernels avx2_kernels;
extern const Kernels neon_kernels;

namespace {

std::atomic<const Kernels*>& kernels_in_use() {
    static std::atomic<const Kernels*> in_use = available_kernels().back();
    return in_use;
}

} // namespace

std::span<const Kernels* const> available_kernels() {
#if defined(__x86_64__)
    static constexpr std::array all{&plain_kernels, &sse4_kernels, &avx2_kernels};
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("popcnt")) {
        return std::span(all).first(1);
    }
    return std::span(all).first(__builtin_cpu_supports("avx2") ? 3 : 2);
#elif defined(__AARCH64EL__)
    static constexpr std::array all{&plain_kernels, &neon_kernels};
    return all;
#else
    static constexpr std::array all{&plain_kernels};
    return all;
#endif
}

const Kernels& kernels() {
    return *kernels_in_use().load(std::memory_order_relaxed);
}

void use_kernels(const Kernels& chosen) {
    kernels_in_use() = &chosen;
}

} // namespace lazuli
