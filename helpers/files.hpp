#pragma once

#include "bytes.hpp"

#include <cerrno>
#include <cstring>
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
    /// Writes a stretch of `source`. Where the file systems allow it, the bytes stay in the kernel
    /// and holes stay holes.
    void copy_from(const File& source, std::uint64_t offset, std::uint64_t count) const;
    /// Some file systems report a failed write only now.
    void close();
    void write_and_close(Bytes bytes);

private:
    [[nodiscard]] std::uint64_t skip_hole_of(const File& source, std::uint64_t offset,
                                             std::uint64_t count) const;

    int descriptor_;
    std::string name_;
};

} // namespace lazuli
