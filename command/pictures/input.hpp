#pragma once

#include "helpers/files.hpp"
#include "png/png.hpp"

#include <lazuli/file_prefix.hpp>

namespace lazuli::command {

/// A file of any format that the command reads, known by its content.
class Input {
public:
    enum class Kind { Png, Lzp, Cz };

    /// Reads the start of `file`.
    explicit Input(File file);
    /// "-" is standard input.
    static Input open(const std::string& path);

    /// Nothing if it is no picture.
    [[nodiscard]] std::optional<Kind> sniffed() const;
    /// These throw then.
    [[nodiscard]] Kind kind() const;
    [[nodiscard]] Size size() const;

    /// Reads on until `part` is in; of a PNG, to the end. Earlier results no longer hold.
    Bytes fetch(Part part);

private:
    File file_;
    FilePrefix prefix_;
};

} // namespace lazuli::command
