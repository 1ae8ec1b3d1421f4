// Writes the small files into a directory, as seeds for the fuzzers.
#include "support/samples.hpp"

#include <fstream>

int main(int argc, char** argv) {
    if (argc != 2) {
        return 2;
    }
    const std::filesystem::path directory = argv[1];
    std::filesystem::create_directories(directory);
    for (const auto& [name, file] : lazuli::test::small_files()) {
        std::ofstream out(directory / name, std::ios::binary);
        if (!out.write(reinterpret_cast<const char*>(file.data()), std::ssize(file)).flush()) {
            return 1;
        }
    }
}
