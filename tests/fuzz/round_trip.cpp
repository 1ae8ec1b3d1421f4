// Takes the input for pixels, writes them, and reads them back.
#include "fuzz.hpp"
#include "support/samples.hpp"

namespace lazuli::test {
namespace {

/// Planar, so that the fuzzer's runs and steps become those of the planes.
Image to_image(Bytes values, std::uint32_t width, std::uint8_t mask) {
    const auto height = static_cast<std::uint32_t>(values.size() / width);
    Image image({width, height});
    for (std::size_t i = 0; i < image.pixels().size(); ++i) {
        const auto channel = [&](std::size_t shift) { return values[(i + shift) % values.size()]; };
        image.pixels()[i] = {channel(0), channel(mask & 1U), channel(mask & 6U),
                             (mask & 8) != 0 ? std::uint8_t{255} : channel(mask >> 4U)};
    }
    return image;
}

void round_trip_cz(const Image& image, std::uint8_t choice) {
    cz::Header header = cz::Header::usual(choice % 5, image.size());
    header.depth = std::to_array<std::uint16_t>({4, 8, 32})[choice / 5 % 3];
    const auto file = on_every_variant([&] { return cz::write(header, Picture(image)); });
    require(file.index() == 0 ? open_picture(std::get<0>(file)).decode() == image
                              : header.depth != 32);
}

void round_trip_lzp(const Image& image, std::uint8_t choice) {
    const bool rle = choice % 8 != 0;
    const lzp::WriteOptions options{rle ? lzp::Compression::Rle : lzp::Compression::ZStream,
                                    choice == 1};
    const lzp::Layer layer{.picture = Picture(image), .blend = lzp::Blend{choice / 8U}};
    const lzp::Document document{{image.size(), {layer, layer}}};
    const Buffer file = std::get<Buffer>(on_every_variant([&] {
        return choice % 2 == 0 ? lzp::write(document, options)
                               : lzp::write(layer.picture, "", options);
    }));
    require(lzp::read_stack(file).layers.back().picture.decode() ==
            (rle ? without_hidden_colors(image) : image));
}

} // namespace

void fuzz(Bytes input) {
    constexpr std::size_t settings = 4;
    if (input.size() > settings && input.size() - settings > input[0]) {
        const Image image = to_image(input.subspan(settings), input[0] + 1U, input[1]);
        (input[2] % 2 == 0 ? round_trip_lzp : round_trip_cz)(image, input[3]);
    }
}

} // namespace lazuli::test
