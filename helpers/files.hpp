#pragma once

#include "bytes.hpp"

#include <cerrno>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>

namespace lazuli {

/// Its message starts with the file's name.
struct FileError : std::runtime_error {
    FileError(const std::string& name, const std::string& problem)
        : std::runtime_error(name + ": " + problem) {}
};

/// Passes on the result of a system call, unless it failed.
auto checked(auto result, const std::string& name) {
    if (result < 0) {
        throw FileError(name, std::strerror(errno));
    }
    return result;
}

/// A stretch of a file.
struct Extent {
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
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

    [[nodiscard]] int descriptor() const { return descriptor_; }
    [[nodiscard]] std::uint64_t size() const;

    /// Returns 0 at the end. A mapping would be fatal if the file shrank.
    [[nodiscard]] std::size_t read(std::span<std::uint8_t> space) const;
    /// Fills `space`, or throws.
    void read_at(std::uint64_t offset, std::span<std::uint8_t> space) const;
    /// Of a regular file: all of it, or at most `count` bytes.
    [[nodiscard]] Buffer read_start(std::uint64_t count = UINT64_MAX) const;

    void write(Bytes bytes) const;
    /// Gives an empty file `size` zeros, to be filled in any order. False for a pipe or a device.
    [[nodiscard]] bool make_blank(std::uint64_t size) const;
    /// To the place `at` of such a file, where a hole that it starts with stays one; or else to the
    /// end of any file.
    void copy_from(const File& source, Extent extent, std::optional<std::uint64_t> at) const;
    /// Some file systems report a failed write only now.
    void close();
    void write_and_close(Bytes bytes);

private:
    void write_at(std::uint64_t offset, Bytes bytes) const;
    [[nodiscard]] std::uint64_t hole_at(std::uint64_t offset) const;

    int descriptor_;
    std::string name_;
};

} // namespace lazuli
