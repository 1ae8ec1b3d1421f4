#include "pixels/kernels.hpp"
#include "support/agreement.hpp"

namespace lazuli::test {
namespace {

TEST(Kernels, BestIsInUseAndPlainIsAvailable) {
    EXPECT_EQ(&kernels_of<Kernels>(0), &Kernels::plain);
    EXPECT_EQ(instruction_set_in_use(), instruction_sets().size() - 1);
#if defined(__x86_64__)
    EXPECT_EQ(&kernels() == &Kernels::avx2, __builtin_cpu_supports("avx2") != 0);
#endif
}

TEST(Kernels, Planes) {
    expect_agreement<Kernels>([](const Kernels& k, Random& random, std::size_t count) {
        Image row = row_of(random, count);
        std::vector<Buffer> planes(4, Buffer(count));
        const MutablePlanes to{planes[0].data(), planes[1].data(), planes[2].data(),
                               planes[3].data()};
        k.deinterleave(row.pixels().data(), to, count);
        k.interleave({to[3], to[0], to[2], to[1]}, row.pixels().data(), count);
        return std::pair(planes, row);
    });
}

TEST(Kernels, Triples) {
    expect_agreement<Kernels>([](const Kernels& k, Random& random, std::size_t count) {
        Image row = row_of(random, count);
        Buffer rgb(3 * count);
        Buffer alpha(count);
        k.split_rgb(row.pixels().data(), rgb.data(), alpha.data(), count);
        std::ranges::reverse(rgb);
        k.join_rgb(rgb.data(), alpha.data(), row.pixels().data(), count);
        return std::tuple(rgb, alpha, row);
    });
}

TEST(Kernels, Palettes) {
    expect_agreement<Kernels>([](const Kernels& k, Random& random, std::size_t count) {
        const Image palette = random.image_of_colors({256, 1}, 256);
        Image row = row_of(random, count);
        k.look_up(random.plane(count).data(), palette.pixels().data(), row.pixels().data(), count);
        return row;
    });
}

TEST(Kernels, RowDifferences) {
    expect_agreement<Kernels>([](const Kernels& k, Random& random, std::size_t count) {
        Buffer a = random.plane(count);
        const Buffer b = random.plane(count);
        Buffer sums(count);
        k.add_rows(a.data(), b.data(), sums.data(), count);
        k.subtract_rows(a.data(), b.data(), a.data(), count);
        return std::pair(sums, a);
    });
}

TEST(Kernels, Accumulate) {
    expect_agreement<Kernels>([](const Kernels& k, Random& random, std::size_t count) {
        const Image row = row_of(random, count);
        std::vector<std::uint32_t> sums(4 * count, 5);
        k.accumulate(row.pixels().data(), static_cast<std::uint16_t>(random.below(65'536)),
                     sums.data(), count);
        return sums;
    });
}

} // namespace
} // namespace lazuli::test
