#include "support/samples.hpp"

#include <png.h>

#include <algorithm>
#include <fstream>

namespace lazuli::test {

Buffer read_file(const std::filesystem::path& path) {
    Buffer bytes(std::filesystem::file_size(path));
    std::ifstream(path, std::ios::binary)
        .read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
    return bytes;
}

void write_file(const std::filesystem::path& path, Bytes bytes) {
    std::ofstream out(path, std::ios::binary);
    if (!out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)).flush()) {
        throw std::runtime_error("cannot write " + path.string());
    }
}

Buffer fixture(const std::string& name) {
    return read_file(std::filesystem::path(LAZULI_FIXTURES) / name);
}

Image fixture_png(const std::string& name) {
    const Buffer file = fixture(name);
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png_image_begin_read_from_memory(&png, file.data(), file.size());
    png.format = PNG_FORMAT_RGBA;
    Image image({png.width, png.height});
    if (png_image_finish_read(&png, nullptr, image.pixels().data(), 0, nullptr) == 0) {
        throw std::runtime_error("cannot decode " + name);
    }
    return image;
}

Buffer Random::plane(std::size_t size) {
    constexpr std::array<std::uint32_t, 11> edges{2, 2, 2, 2, 4, 4, 16, 31, 63, 319, 2048};
    Buffer values;
    while (values.size() < size) {
        const std::uint32_t kind = below(5);
        const std::uint32_t edge = edges[below(edges.size())];
        std::uint8_t value = kind == 0 ? static_cast<std::uint8_t>(255 * below(2)) : byte();
        for (std::uint32_t left = edge - 1 + below(3); left > 0; --left) {
            values.push_back(value);
            const std::uint32_t step = kind == 2                    ? below(15) - 7
                                       : kind == 3                  ? byte()
                                       : kind == 4 && below(2) == 0 ? 100
                                                                    : 0;
            value = static_cast<std::uint8_t>(value + step);
        }
    }
    values.resize(size);
    return values;
}

Image Random::image(Size size) {
    Image image(size);
    const std::size_t count = image.pixels().size();
    const Buffer red = plane(count);
    const Buffer green = below(4) == 0 ? red : plane(count);
    const Buffer blue = below(4) == 0 ? red : below(4) == 0 ? green : plane(count);
    const Buffer alpha = below(4) == 0 ? Buffer(count, 255) : plane(count);
    for (std::size_t i = 0; i < count; ++i) {
        image.pixels()[i] = {red[i], green[i], blue[i], alpha[i]};
    }
    return image;
}

Image Random::image_of_colors(Size size, std::uint32_t colors) {
    std::vector<Rgba> palette(colors);
    std::ranges::generate(palette, [&] { return Rgba{byte(), byte(), byte(), byte()}; });
    Image image(size);
    std::ranges::transform(plane(image.pixels().size()), image.pixels().begin(),
                           [&](std::uint8_t value) { return palette[value % colors]; });
    return image;
}

lzp::Stack Random::stack(Size canvas, std::size_t layers) {
    lzp::Stack stack{.canvas = canvas, .gamma_corrected = below(2) == 0, .selected = layers / 2};
    const auto around = [&](std::uint32_t side) {
        return static_cast<std::int32_t>(below(2 * side)) - static_cast<std::int32_t>(side);
    };
    for (std::size_t index = 0; index < layers; ++index) {
        stack.layers.push_back({
            .name = "Ébauche " + std::to_string(index),
            .picture = Picture(
                without_hidden_colors(image({below(2 * canvas.width), below(2 * canvas.height)}))),
            .offset = {around(canvas.width), around(canvas.height)},
            .blend = lzp::Blend{below(41)},
            .opacity = byte(),
            .visible = below(4) != 0,
            .id = static_cast<std::int32_t>(7 * index),
        });
    }
    return stack;
}

Image solid(Size size, Rgba color) {
    Image image(size);
    std::ranges::fill(image.pixels(), color);
    return image;
}

Image without_hidden_colors(Image image) {
    std::ranges::replace_if(
        image.pixels(), [](Rgba pixel) { return pixel.a == 0; }, Rgba{});
    return image;
}

lzp::Directory sample_directory() {
    using lzp::Entry;
    const auto file = [](const char* name, std::string text) {
        return Entry{name, lzp::Content(std::move(text))};
    };
    const auto folder = [](const char* name, std::vector<Entry> children) {
        return Entry{name, std::nullopt, std::move(children)};
    };
    const Entry layer =
        folder("layer2", {folder("registry", {file("tint", "rgba(1,2,3,50%),#abc,navy")}),
                          folder("render", {file("last-matrix", std::string(24, 0))})});
    const Entry original =
        folder("{000102FF-0000-0000-0000-000000000000}",
               {file("class", "vector"), file("shape.txt", std::string(900, 'x'))});
    return {folder("", {folder("registry", {file("radius", "2.5e1"), file("blank", "")}),
                        folder("layers", {folder("layer1", {}), layer}),
                        folder("originals", {original})})};
}

std::vector<Sample> small_files() {
    Random random(1);
    const Size size{22, 9};
    const Picture colorful(random.image(size));
    const Picture paletted(random.image_of_colors(size, 9));
    const lzp::Document document{random.stack(size, 3), sample_directory()};
    const lzp::WriteOptions zstream{.compression = lzp::Compression::ZStream, .thumbnail = false};

    std::vector<Sample> samples{
        {"rle.lzp", lzp::write(colorful, "flat")},
        {"paletted.lzp", lzp::write(paletted, "flat")},
        {"zstream.lzp", lzp::write(colorful, "flat", zstream)},
        {"rle-stack.lzp", lzp::write(document)},
        {"zstream-stack.lzp", lzp::write(document, zstream)},
    };
    constexpr std::ptrdiff_t file_header_size = 48;
    samples.push_back(
        {"headerless.lzp",
         {samples.back().file.begin() + file_header_size, samples.back().file.end()}});

    for (std::uint8_t version = 0; version <= 4; ++version) {
        for (const std::uint16_t depth : std::to_array<std::uint16_t>({4, 8, 24, 32})) {
            cz::Header header = cz::Header::usual(version, size);
            header.depth = depth;
            if (version != 4 || depth == 32) {
                samples.push_back(
                    {"depth-" + std::to_string(depth) + ".cz" + std::to_string(version),
                     cz::write(header, depth <= 8 ? paletted : colorful)});
            }
        }
    }
    return samples;
}

} // namespace lazuli::test
