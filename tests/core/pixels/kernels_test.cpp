// Every vector version against the plain one. Buffers are exact, so that ASan sees any stray byte.
#include "kernels/kernels.hpp"
#include "support/checks.hpp"

namespace lazuli::test {
namespace {

/// `work(kernels, random, count)` returns what the kernel made.
void expect_agreement(const auto& work) {
    for (const Kernels* variant : available_kernels().subspan(1)) {
        for (std::uint32_t seed = 0; seed < 400; ++seed) {
            const std::size_t count = seed < 100 ? seed : 7 * seed;
            Random for_plain(seed);
            Random for_variant(seed);
            ASSERT_TRUE(work(*variant, for_variant, count) == work(plain_kernels, for_plain, count))
                << variant->name << ", seed " << seed;
        }
    }
}

Image row_of(Random& random, std::size_t count) {
    return random.image({static_cast<std::uint32_t>(count), 1});
}

TEST(Kernels, BestIsInUseAndPlainIsAvailable) {
    EXPECT_EQ(available_kernels().front(), &plain_kernels);
    EXPECT_EQ(&kernels(), available_kernels().back());
#if defined(__x86_64__)
    EXPECT_EQ(std::string_view(kernels().name) == "avx2", __builtin_cpu_supports("avx2") != 0);
#endif
}

TEST(Kernels, ExpandRle) {
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
        Buffer stream(count);
        for (std::uint8_t& byte : stream) {
            // Noise would soon stop, or spend itself on one long repeat.
            byte = random.byte();
            byte = byte == 0 || byte == 0xC1 || byte == 0xC2 || byte == 0xE0 || byte == 0xE1 ? 0x41
                                                                                             : byte;
        }
        const std::size_t goal = 3 * count;
        Buffer out(goal + lzp::rle::max_long + kernel_slack);
        lzp::rle::Cursor cursor{stream.data(), stream.data() + stream.size()};
        out.resize(
            static_cast<std::size_t>(k.expand_rle(cursor, out.data(), &out[goal]) - out.data()));
        return std::tuple(out, cursor.in - stream.data(), cursor.packed_value, cursor.status);
    });
}

TEST(Kernels, PackSteps) {
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
        count %= 33;
        const Buffer values = random.plane(count + kernel_slack);
        Buffer out(count / 2 + kernel_slack);
        k.pack_steps(random.byte(), values.data(), out.data(), count);
        out.resize((count + 1) / 2);
        return out;
    });
}

TEST(Kernels, CountAndSpread) {
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
        Buffer alpha = random.plane(count);
        std::ranges::replace_if(
            alpha, [](std::uint8_t value) { return value % 3 == 0; }, 0);
        const std::size_t visible = k.count_visible(alpha.data(), count);
        Buffer out(count, 1);
        k.spread(random.plane(visible + kernel_slack).data(), alpha.data(), out.data(), count);
        return std::pair(visible, out);
    });
}

TEST(Kernels, Planes) {
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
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
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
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
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
        const Image palette = random.image_of_colors({256, 1}, 256);
        Image row = row_of(random, count);
        k.look_up(random.plane(count).data(), palette.pixels().data(), row.pixels().data(), count);
        const Image looked_up = row;
        k.apply_alpha(random.plane(count).data(), row.pixels().data(), count);
        return std::pair(looked_up, row);
    });
}

TEST(Kernels, RowDifferences) {
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
        Buffer a = random.plane(count);
        const Buffer b = random.plane(count);
        Buffer sums(count);
        k.add_rows(a.data(), b.data(), sums.data(), count);
        k.subtract_rows(a.data(), b.data(), a.data(), count);
        return std::pair(sums, a);
    });
}

TEST(Kernels, Drawing) {
    for (const auto draw : {&Kernels::draw_linear, &Kernels::draw_gamma}) {
        expect_agreement([draw](const Kernels& k, Random& random, std::size_t count) {
            Image under = row_of(random, count);
            const Image over = row_of(random, count);
            (k.*draw)(under.pixels().data(), over.pixels().data(), count,
                      count % 2 == 0 ? 255 : random.byte());
            return under;
        });
    }
}

TEST(Kernels, Accumulate) {
    expect_agreement([](const Kernels& k, Random& random, std::size_t count) {
        const Image row = row_of(random, count);
        std::vector<std::uint32_t> sums(4 * count, 5);
        k.accumulate(row.pixels().data(), static_cast<std::uint16_t>(random.below(65'536)),
                     sums.data(), count);
        return sums;
    });
}

} // namespace
} // namespace lazuli::test
