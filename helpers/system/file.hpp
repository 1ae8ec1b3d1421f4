// Open files.
#pragma once

#include "helpers/bytes.hpp"

#include <compare>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace lazuli {

/// Its message starts with the file's name.
struct FileError : std::runtime_error {
    FileError(const std::string& name, const std::string& problem)
        : std::runtime_error(name + ": " + problem) {}
};

/// The user may not open the file, or a folder on the way to it.
struct NotPermitted : FileError {
    using FileError::FileError;
};

/// What shows that a file has been written to, or replaced. The times are in the system's own
/// unit, and only for comparing.
struct FileVersion {
    std::uint64_t size = 0;
    std::uint64_t modified = 0; ///< Programs that copy a file set this time back.
    /// When the file was made, or when anything about it last changed, even its permissions.
    std::optional<std::uint64_t> touched{};

    auto operator<=>(const FileVersion&) const = default;
};

constexpr const char* changed_while_it_was_read =
    "the file has changed while it was read; wait until the other program has finished with it, "
    "and run the command again";

/// A range of bytes in a file.
struct Extent {
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
};

class File {
public:
    /// A Linux descriptor or a Windows handle. Only the system layer looks at it.
    using Handle = std::intptr_t;

    /// Refuses anything but a regular file, since reading a pipe or a device may never end.
    static File open_regular(const std::string& path);
    /// Opens pipes and devices too.
    static File open(const std::string& path);
    /// Opens a file that exists, and does not empty it.
    static File open_for_writing(const std::string& path);
    /// Keeps a file or a folder open, without the right to read it.
    static File hold(const std::string& path);
    /// Closing these two leaves the stream itself open.
    static File standard_input();
    static File standard_output();

    /// Takes `handle` over. `name` is for messages.
    File(Handle handle, std::string name) : handle_(handle), name_(std::move(name)) {}
    File(File&& other) noexcept
        : handle_(std::exchange(other.handle_, closed)), name_(std::move(other.name_)),
          expected_(other.expected_) {}
    /// The same file under another name in messages.
    File(File&& other, std::string name) : File(std::move(other)) { name_ = std::move(name); }
    ~File();

    [[nodiscard]] Handle handle() const { return handle_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    /// That of the expected version, if there is one. 0 for a pipe or a device.
    [[nodiscard]] std::uint64_t size() const;
    /// Nothing for a pipe or a device.
    [[nodiscard]] std::optional<FileVersion> version() const;

    /// From now on, a read throws unless the file is still this version afterwards. What has been
    /// read is then never a mixture of two versions.
    void expect(std::optional<FileVersion> version) { expected_ = version; }
    [[nodiscard]] std::optional<FileVersion> expected() const { return expected_; }

    /// Returns 0 at the end. Files are never mapped, since that is fatal if they shrink.
    [[nodiscard]] std::size_t read(std::span<std::uint8_t> space) const;
    /// Fills `space`, or throws.
    void read_at(std::uint64_t offset, std::span<std::uint8_t> space) const;
    /// The whole of a regular file, or at most `count` bytes of it.
    [[nodiscard]] Buffer read_start(std::uint64_t count = UINT64_MAX) const;

    /// Writes at `offset`, or else after the last write.
    void write(Bytes bytes, std::optional<std::uint64_t> offset = std::nullopt) const;
    void cut_to(std::uint64_t size) const;
    /// A hint that flush() will follow, so the disk may start on what has been written.
    void start_flush() const;
    /// Waits until the content is on the disk.
    void flush() const;
    /// Some file systems report a failed write only here.
    void close();

private:
    static constexpr Handle closed = -1;

    void check_version() const;
    [[nodiscard]] std::size_t read_some(std::span<std::uint8_t> space,
                                        std::optional<std::uint64_t> offset) const;
    [[nodiscard]] std::size_t write_some(Bytes bytes, std::optional<std::uint64_t> offset) const;

    Handle handle_;
    std::string name_;
    std::optional<FileVersion> expected_;
};

/// Each call of the result reads the next piece of `extent`, and at the end gives an empty one.
/// `file` must outlive the result.
std::function<Bytes()> pieces_of(const File& file, Extent extent);

} // namespace lazuli
