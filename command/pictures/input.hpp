#pragma once

#include "helpers/files.hpp"
#include "png/png.hpp"

#include <lazuli/file_prefix.hpp>

namespace lazuli::command {

/// A file of any format that the command reads, known by its content.
class Input {
public:
    enum class Kind { Png, Lzp, Cz };

    /// Reads the start of `file`, or of that `extent` of it.
    explicit Input(File file, std::optional<Extent> extent = std::nullopt);
    /// "-" is standard input.
    static Input open(const std::string& path);

    /// Nothing if it is no picture.
    [[nodiscard]] std::optional<Kind> sniffed() const;
    /// These throw then.
    [[nodiscard]] Kind kind() const;
    [[nodiscard]] Size size() const;
    /// "LZP", "PNG", "CZ3" and so on.
    [[nodiscard]] std::string format_name() const;

    /// Reads on until `part` is in; of a PNG, to the end. Earlier results no longer hold.
    Bytes fetch(Part part);

private:
    std::size_t read(std::span<std::uint8_t> space);
    /// Appends until there are `goal` bytes, or the file ends.
    void read_until(std::size_t goal);

    File file_;
    std::optional<Extent> unread_;
    FilePrefix prefix_;
};

} // namespace lazuli::command
