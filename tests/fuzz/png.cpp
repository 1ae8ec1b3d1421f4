// The command's PNG reader, and its file names.
#include "pictures/png/png.hpp"
#include "files/names.hpp"
#include "fuzz.hpp"

#include <png.h>
#include <zlib.h>

#include <algorithm>

namespace lazuli::test {
namespace {

/// A sound file around rows of the fuzzer's choice, which it could never get past the checksums.
Buffer png_around(Bytes input) {
    const Size size{1U + input[0] % 9U, 1U + input[1] % 9U};
    Image image(size);
    std::ranges::for_each(image.pixels(), [](Rgba& pixel) { pixel.a = 255; });
    const auto compress_input = [&](Bytes rows, std::span<std::uint8_t> room) {
        Buffer chosen(input.begin(), input.end());
        chosen.resize(rows.size());
        for (std::size_t at = 0; at < chosen.size(); at += rows.size() / size.height) {
            chosen[at] %= PNG_FILTER_VALUE_LAST;
        }
        uLongf written = room.size();
        compress(room.data(), &written, chosen.data(), chosen.size());
        return written;
    };
    return write_png(image.view(),
                     {.rgb_if_opaque = input[2] % 2 == 0, .compress = compress_input});
}

void decode_if_small(Bytes file) {
    outcome_of([&] {
        return command::png_size(file).area() <= fuzz_limits.max_pixels
                   ? command::decode_png_as_it_looks(file).image
                   : Image();
    });
}

void check_names(Bytes input) {
    const std::string name(input.begin(), input.end());
    command::SafeNames names;
    const std::string first = names.add(name);
    require(first.find('/') == std::string::npos && first.front() != '.' && first.size() <= 200);
    require(names.add(name) != first);
}

} // namespace

void fuzz(Bytes input) {
    check_names(input);
    decode_if_small(input);
    command::DecodedPng photo{Image({3, 2}), {}};
    command::turn_upright(photo, input);
    require(photo.image.size().area() == 6);
    if (input.size() >= 5) {
        Buffer file = png_around(input);
        require(command::decode_png(file).image.size() == command::png_size(file));
        file[input[3] % file.size()] = input[4];
        decode_if_small(file);
    }
}

} // namespace lazuli::test
