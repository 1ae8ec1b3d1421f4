#pragma once

#include <lazuli/image.hpp>

#include <stdexcept>
#include <string>

namespace lazuli {

/// Its message starts with the file's name.
struct FileError : std::runtime_error {
    FileError(const std::string& name, const std::string& problem)
        : std::runtime_error(name + ": " + problem) {}
};

/// Decodes a file URI. Anything else is a path already, percent signs and all.
std::string to_path(const std::string& path_or_uri);

class File {
public:
    /// Refuses all but regular files, since reading the others may never end.
    static File open_regular(const std::string& path);

    /// Takes `descriptor` over. `name` is for messages.
    File(int descriptor, std::string name);
    File(File&& other) noexcept;
    ~File();

    /// Returns 0 at the end. A mapping would be fatal if the file shrank.
    [[nodiscard]] std::size_t read(std::span<std::uint8_t> space) const;
    void write_and_close(Bytes bytes);

private:
    int descriptor_;
    std::string name_;
};

/// Leaves `path` either whole or as it was.
void replace_file(const std::string& path, Bytes bytes);

} // namespace lazuli
