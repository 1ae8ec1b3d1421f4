#include "support/checks.hpp"
#include "support/heap.hpp"
#include "support/peak_memory.hpp"

namespace lazuli::test {
namespace {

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
            sweep([&] {
                lzp::Document document = lzp::read_document(file);
                lzp::put_layers(document, lzp::take_layers(document));
                return lzp::write(document);
            });
            sweep([&] { return lzp::write(open_picture(file), "", {lzp::Compression::ZStream}); });
        } else {
            sweep([&] { return cz::write(cz::read_header(file), open_picture(file)); });
        }
    }
}

TEST(FailingAllocation, WhileRescuing) {
    const Buffer file = lzp::write({Random(1).stack({9, 9}, 3), sample_directory()});
    for (const std::size_t size : {file.size(), file.size() * 2 / 3}) {
        sweep([&] { return lzp::rescue(Bytes(file).first(size)).losses; });
    }
}

/// In MiB, beyond the input and the output.
double peak_of(const Picture& picture) {
    Image target(picture.size());
    return peak_mebibytes_of([&] { picture.decode_into(target.view()); });
}

TEST(Memory, MeasureSeesACopy) {
    EXPECT_GT(peak_mebibytes_of([] { static_cast<void>(Image({2'048, 2'048})); }), 15);
}

TEST(Memory, RleNeedsNoCopyOfThePicture) {
    const Buffer file = lzp::write(Picture(Random(1).image({65'535, 64})), "");
    EXPECT_LT(peak_of(open_picture(file)), 4);
}

TEST(Memory, CzNeedsOneCopyAtMost) {
    const Size size{2'048, 2'048};
    for (const std::uint8_t version : Buffer{1, 3, 4}) {
        const Buffer file =
            cz::write(cz::Header::usual(version, size), Picture(Random(1).image(size)));
        EXPECT_LT(peak_of(open_picture(file)), 16);
    }
}

TEST(Memory, CompositingDoesNotGrowWithTheLayers) {
    const auto peak_with = [](std::size_t count) {
        const lzp::Layer layer{.picture = Picture(Random(1).image({200, 200}))};
        const Buffer file = lzp::write({{{200, 200}, std::vector(count, layer)}});
        return peak_of(lzp::composite(lzp::read_stack(file)));
    };
    EXPECT_LT(peak_with(50), peak_with(2) + 1);
}

} // namespace
} // namespace lazuli::test
