// How time and memory grow with the picture and with the number of layers. Memory is what a
// decode adds to its input and output.
#include "comparison.hpp"
#include "support/peak_memory.hpp"
#include "support/samples.hpp"

#include <algorithm>
#include <cstdio>
#include <memory>

namespace lazuli::test {
namespace {

void measure(const std::string& group, const std::string& name, Buffer file,
             Picture (*open)(Bytes)) {
    const auto shared_file = std::make_shared<const Buffer>(std::move(file));
    const auto target = std::make_shared<Image>(read_info(*shared_file).size);
    const Work work = [=] { open(*shared_file).decode_into(target->view()); };
    std::printf("%-28s %-14s %9.2f MiB\n", group.c_str(), name.c_str(), peak_mebibytes_of(work));
    compare(group, name, work);
}

/// The same megapixel over and over, so that only the size differs.
Image tiled(std::uint32_t megapixels) {
    const Image tile = Random(1).image({4'000, 250});
    Image image({4'000, 250 * megapixels});
    for (auto out = image.pixels().begin(); out != image.pixels().end();) {
        out = std::ranges::copy(tile.pixels(), out).out;
    }
    return image;
}

void measure_pictures() {
    const auto open = [](Bytes file) { return open_picture(file); };
    for (const int version : {-1, 3, 4}) {
        for (const std::uint32_t megapixels : {2U, 5U, 10U, 20U}) {
            const Picture picture(tiled(megapixels));
            const std::string name = std::to_string(megapixels) + " Mpx";
            if (version < 0) {
                measure("LZP", name, lzp::write(picture, ""), open);
            } else {
                const auto header =
                    cz::Header::usual(static_cast<std::uint8_t>(version), picture.size());
                measure("CZ" + std::to_string(version), name, cz::write(header, picture), open);
            }
        }
    }
}

void measure_stacks() {
    const lzp::Layer layer{.picture = Picture(Random(1).image({512, 512})), .opacity = 128};
    for (const std::size_t count : {10U, 25U, 50U, 100U}) {
        const lzp::Document document{{layer.picture.size(), std::vector(count, layer)}};
        measure("composite", std::to_string(count) + " layers", lzp::write(document),
                [](Bytes file) { return lzp::composite(lzp::read_stack(file)); });
    }
}

} // namespace
} // namespace lazuli::test

int main(int argc, char** argv) {
    lazuli::test::measure_pictures();
    lazuli::test::measure_stacks();
    lazuli::test::run_comparisons(argc, argv);
}
