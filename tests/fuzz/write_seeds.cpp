// Writes the small files into a directory, as seeds for the fuzzers.
#include "support/archives.hpp"

int main(int argc, char** argv) {
    if (argc != 2) {
        return 2;
    }
    const std::filesystem::path directory = argv[1];
    std::filesystem::create_directories(directory);
    for (const auto& [name, file] : lazuli::test::small_files()) {
        lazuli::test::write_file(directory / name, file);
    }
    lazuli::test::write_file(directory / "archive",
                             lazuli::test::archive_of({{}, {1, 2, 3}, {4}, {5, 9, 2}}, 4));
}
