// Every vector version against the plain one. Keep buffers exact, so that ASan sees any stray byte.
#pragma once

#include "ground/instruction_set.hpp"
#include "support/checks.hpp"

namespace lazuli::test {

/// `work(kernels, random, count)` returns what the kernel made.
template <typename Table>
void expect_agreement(const auto& work) {
    for (std::size_t set = 1; set < instruction_sets().size(); ++set) {
        for (std::uint32_t seed = 0; seed < 400; ++seed) {
            const std::size_t count = seed < 100 ? seed : 7 * seed;
            Random for_plain(seed);
            Random for_set(seed);
            ASSERT_TRUE(work(kernels_of<Table>(set), for_set, count) ==
                        work(Table::plain, for_plain, count))
                << instruction_sets()[set] << ", seed " << seed;
        }
    }
}

inline Image row_of(Random& random, std::size_t count) {
    return random.image({static_cast<std::uint32_t>(count), 1});
}

} // namespace lazuli::test
