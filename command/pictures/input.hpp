#pragma once

#include "helpers/system/file.hpp"
#include "pictures/png/png.hpp"

#include <lazuli/file_prefix.hpp>

namespace lazuli::command {

constexpr const char* lfs_pointer_message =
    "it is a Git LFS pointer, and not the file itself: run git lfs pull";

/// A file of any format that the command reads, known by its content.
class Input {
public:
    enum class Kind { Png, Lzp, Cz };

    /// Reads the start of `file`, or of that `extent` of it.
    explicit Input(File file, std::optional<Extent> extent = std::nullopt);

    [[nodiscard]] const File& file() const { return file_; }
    /// Nothing if it is no picture.
    [[nodiscard]] std::optional<Kind> sniffed() const;
    /// Whether it is empty or starts with many zeros, as a file does whose download was cut off.
    [[nodiscard]] bool is_blank() const;
    /// Whether it is the short text that Git LFS leaves in the place of a file.
    [[nodiscard]] bool is_lfs_pointer() const;
    /// These two throw if it is no picture.
    [[nodiscard]] Kind kind() const;
    [[nodiscard]] Size size() const;
    /// "LZP", "PNG", "CZ3" and so on.
    [[nodiscard]] std::string format_name() const;

    /// Reads until `part` is in memory, and a PNG file to its end. Earlier results become invalid.
    Bytes fetch(Part part);
    /// The whole file, after fetch(Part::Picture). Nothing for a stream, or if much more follows.
    std::optional<Bytes> fetch_rest_if_short();
    /// The whole file, whatever its header says.
    Bytes fetch_unchecked();
    /// From now on, these are the bytes of the file. Call it only after the whole file was fetched.
    void replace_content(Bytes content);

private:
    std::size_t read(std::span<std::uint8_t> space);
    /// Appends until there are `goal` bytes, or the file ends.
    void read_until(std::size_t goal);

    File file_;
    std::optional<Extent> unread_;
    FilePrefix prefix_;
};

} // namespace lazuli::command
