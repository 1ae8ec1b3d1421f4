#include "ground/instruction_set.hpp"

namespace lazuli {

std::span<const char* const> instruction_sets() {
#if defined(__x86_64__)
    static constexpr std::array all{"plain", "sse4", "avx2"};
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("popcnt")) {
        return std::span(all).first(1);
    }
    return std::span(all).first(__builtin_cpu_supports("avx2") ? 3 : 2);
#elif defined(__AARCH64EL__)
    static constexpr std::array all{"plain", "neon"};
    return all;
#else
    static constexpr std::array all{"plain"};
    return all;
#endif
}

std::atomic<std::size_t>& instruction_set_in_use() {
    static std::atomic<std::size_t> in_use = instruction_sets().size() - 1;
    return in_use;
}

} // namespace lazuli
