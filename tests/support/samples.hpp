// Pictures and files for tests, fuzzers and benchmarks.
#pragma once

#include <lazuli/lazuli.hpp>

#include <filesystem>
#include <random>

namespace lazuli::test {

using Buffer = std::vector<std::uint8_t>;

Buffer read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, Bytes bytes);
Buffer fixture(const std::string& name);
/// Decoded by libpng alone.
Image fixture_png(const std::string& name);

/// Seeded, and the same with every standard library.
class Random {
public:
    explicit Random(std::uint32_t seed) : engine_(seed) {}

    std::uint32_t below(std::uint32_t bound) {
        return static_cast<std::uint32_t>(engine_() % bound);
    }
    std::uint8_t byte() { return static_cast<std::uint8_t>(engine_()); }

    /// Runs, small steps and noise, in lengths around those at which RLE instructions change.
    Buffer plane(std::size_t size);
    Image image(Size size);
    Image image_of_colors(Size size, std::uint32_t colors);
    lzp::Stack stack(Size canvas, std::size_t layers);

private:
    std::mt19937 engine_;
};

Image solid(Size size, Rgba color);
Image without_hidden_colors(Image image);

/// A tree with every kind of entry.
lzp::Directory sample_directory();

struct Sample {
    std::string name;
    Buffer file;
};

/// A small file of every kind.
std::vector<Sample> small_files();

} // namespace lazuli::test
