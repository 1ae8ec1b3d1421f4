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

class File {
public:
    /// Refuses all but regular files, since reading the others may never end.
    static File open_regular(const std::string& path);
    /// Takes pipes and devices too.
    static File open(const std::string& path);
    /// One that exists, in place.
    static File open_for_writing(const std::string& path);
    /// Standard input or output, which stays open.
    static File standard(int descriptor, const std::string& name);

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

enum class Existing { Keep, Replace };

/// Leaves `path` either whole or as it was. A link there is an existing file like any other.
void write_whole(const std::string& path, Bytes bytes, Existing existing);

/// The same for a path that the user has typed, which may lead to a file, a pipe or a device.
void write_through_links(const std::string& path, Bytes bytes, Existing existing);

} // namespace lazuli
