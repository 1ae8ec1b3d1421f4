#include "fuzz.hpp"

void lazuli::test::fuzz(Bytes input) {
    on_every_variant([&] {
        const lzp::Stack stack = lzp::read_stack(input, fuzz_limits);
        std::vector<Image> images{lzp::composite(stack).decode()};
        for (const lzp::Layer& layer : stack.layers) {
            require(lzp::parse_blend(to_string(layer.blend)) == layer.blend);
            images.push_back(layer.picture.decode());
        }
        return images;
    });
}
