#include "fuzz.hpp"

#include <algorithm>

void lazuli::test::fuzz(Bytes input) {
    on_every_variant([&] {
        const cz::Header header = cz::read_header(input, fuzz_limits);
        const std::vector<std::uint8_t> spelled = header.bytes();
        require(std::ranges::equal(spelled, input.first(spelled.size())));

        auto images = whole_and_reduced(open_picture(input, fuzz_limits));
        if (header.palette_size() > 0) {
            const cz::IndexedImage indexed = cz::read_indexed(input, fuzz_limits);
            require(std::ranges::equal(indexed.indices, images.first.pixels(), {},
                                       [&](std::uint8_t index) { return indexed.palette[index]; }));
        }
        return images;
    });
}
