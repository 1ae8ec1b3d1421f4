#include "lzp/blend/kernels.hpp"
#include "lzp/rle/kernels.hpp"
#include "support/agreement.hpp"

namespace lazuli::test {
namespace {

TEST(RleKernels, ExpandRle) {
    expect_agreement<lzp::rle::Kernels>([](const auto& k, Random& random, std::size_t count) {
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
        out.resize(static_cast<std::size_t>(k.expand(cursor, out.data(), &out[goal]) - out.data()));
        return std::tuple(out, cursor.in - stream.data(), cursor.packed_value, cursor.status);
    });
}

TEST(RleKernels, PackSteps) {
    expect_agreement<lzp::rle::Kernels>([](const auto& k, Random& random, std::size_t count) {
        count %= 33;
        const Buffer values = random.plane(count + kernel_slack);
        Buffer out(count / 2 + kernel_slack);
        k.pack_steps(random.byte(), values.data(), out.data(), count);
        out.resize((count + 1) / 2);
        return out;
    });
}

TEST(RleKernels, CountAndSpread) {
    expect_agreement<lzp::rle::Kernels>([](const auto& k, Random& random, std::size_t count) {
        Buffer alpha = random.plane(count);
        std::ranges::replace_if(
            alpha, [](std::uint8_t value) { return value % 3 == 0; }, 0);
        const std::size_t visible = k.count_visible(alpha.data(), count);
        Buffer out(count, 1);
        k.spread(random.plane(visible + kernel_slack).data(), alpha.data(), out.data(), count);
        return std::pair(visible, out);
    });
}

TEST(RleKernels, ApplyAlpha) {
    expect_agreement<lzp::rle::Kernels>([](const auto& k, Random& random, std::size_t count) {
        Image row = row_of(random, count);
        k.apply_alpha(random.plane(count).data(), row.pixels().data(), count);
        return row;
    });
}

TEST(BlendKernels, Drawing) {
    for (const auto draw : {&blend::Kernels::draw_linear, &blend::Kernels::draw_gamma}) {
        expect_agreement<blend::Kernels>([draw](const auto& k, Random& random, std::size_t count) {
            Image under = row_of(random, count);
            const Image over = row_of(random, count);
            (k.*draw)(under.pixels().data(), over.pixels().data(), count,
                      count % 2 == 0 ? 255 : random.byte());
            return under;
        });
    }
}

} // namespace
} // namespace lazuli::test
