// Writes the small files into a directory, as seeds for the fuzzers.
#include "support/samples.hpp"

int main(int argc, char** argv) {
    if (argc != 2) {
        return 2;
    }
    const std::filesystem::path directory = argv[1];
    std::filesystem::create_directories(directory);
    for (const auto& [name, file] : lazuli::test::small_files()) {
        lazuli::test::write_file(directory / name, file);
    }
}
