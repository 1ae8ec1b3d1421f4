#include "fuzz.hpp"

namespace lazuli::test {
namespace {

std::vector<Image> layers_of(const lzp::Stack& stack) {
    std::vector<Image> images;
    images.reserve(stack.layers.size());
    for (const lzp::Layer& layer : stack.layers) {
        images.push_back(layer.picture.decode());
    }
    return images;
}

} // namespace

void fuzz(Bytes input) {
    // What these two call whole must decode, so no error may be thrown outside outcome_of().
    const auto found = outcome_of([&] { return lzp::find_remains(input, fuzz_limits); });
    if (const auto* refusal = std::get_if<std::string>(&found)) {
        require(refusal->find("over the limit") != std::string::npos);
        return;
    }
    const auto& remains = std::get<lzp::Remains>(found);
    const std::vector<Image> whole = layers_of(remains.document.stack);
    require(remains.layer_indices.size() == whole.size());
    if (remains.losses.empty()) {
        require(layers_of(lzp::read_document(input, fuzz_limits).stack) == whole);
    }

    const auto outcome = outcome_of([&] { return lzp::rescue(input, fuzz_limits); });
    if (const auto* rescued = std::get_if<lzp::Rescue>(&outcome)) {
        const std::vector<std::uint8_t> saved =
            lzp::write(rescued->document, {.compression = lzp::Compression::ZStream});
        const lzp::Rescue again = lzp::rescue(saved);
        require(again.losses.empty());
        require(layers_of(again.document.stack) == layers_of(rescued->document.stack));
    }
}

} // namespace lazuli::test
