#include "support/checks.hpp"
#include "support/heap.hpp"

namespace lazuli::test {
namespace {

constexpr std::ptrdiff_t mebibyte = 1 << 20;

/// Fails each allocation of `work` in turn. Its result must be right, or else an error.
void sweep(const auto& work) {
    const auto expected = work();
    const std::size_t allocations = watch_heap([&] { work(); }).allocations;
    ASSERT_GT(allocations, 0U);
    for (std::size_t doomed = 1; doomed <= allocations; ++doomed) {
        bool clean = false;
        const auto attempt = [&] {
            try {
                clean = work() == expected;
            } catch (const Error& error) {
                clean = error.kind() == ErrorKind::OutOfMemory;
            }
        };
        ASSERT_EQ(watch_heap(attempt, doomed).leaked_bytes, 0) << "allocation " << doomed;
        ASSERT_TRUE(clean) << "allocation " << doomed;
    }
}

TEST(FailingAllocation, WhileDecoding) {
    for (const Sample& sample : small_files()) {
        SCOPED_TRACE(sample.name);
        sweep([&] {
            FilePrefix prefix;
            prefix.append(Bytes(sample.file).first(20));
            static_cast<void>(prefix.holds(Part::Picture));
            prefix.append(Bytes(sample.file).subspan(20));
            Image small({5, 4});
            reduce(open_picture(prefix.bytes()), small.view());
            return small;
        });
    }
}

TEST(FailingAllocation, WhileDecodingAThumbnail) {
    const Buffer file = fixture("gem.lzp");
    sweep([&] { return open_thumbnail(file).value().decode(); });
}

TEST(FailingAllocation, WhileRewriting) {
    for (const Sample& sample : small_files()) {
        SCOPED_TRACE(sample.name);
        const Bytes file = sample.file;
        if (sniff(file) == Format::Lzp) {
            sweep([&] { return lzp::write(lzp::read_document(file)); });
            sweep([&] { return lzp::write(open_picture(file), "", {lzp::Compression::ZStream}); });
        } else {
            sweep([&] { return cz::write(cz::read_header(file), open_picture(file)); });
        }
    }
}

std::ptrdiff_t peak_of(const Picture& picture) {
    Image target(picture.size());
    return watch_heap([&] { picture.decode_into(target.view()); }).peak_bytes;
}

TEST(Memory, RleNeedsNoCopyOfThePicture) {
    const Buffer file = lzp::write(Picture(Random(1).image({65'535, 64})), "");
    EXPECT_LT(peak_of(open_picture(file)), 4 * mebibyte);
}

TEST(Memory, CzNeedsOneCopyAtMost) {
    const Size size{2'048, 2'048};
    const Buffer file = cz::write(cz::Header::usual(4, size), Picture(Random(1).image(size)));
    // The rest is the table of codes, and room to align with huge pages.
    EXPECT_LT(peak_of(open_picture(file)), (16 + 5) * mebibyte);
}

TEST(Memory, CompositingDoesNotGrowWithTheLayers) {
    const auto peak_with = [](std::size_t count) {
        const lzp::Layer layer{.picture = Picture(Random(1).image({200, 200}))};
        const Buffer file = lzp::write({{{200, 200}, std::vector(count, layer)}});
        return peak_of(lzp::composite(lzp::read_stack(file)));
    };
    EXPECT_LT(peak_with(50), peak_with(2) + 1'024);
}

} // namespace
} // namespace lazuli::test
