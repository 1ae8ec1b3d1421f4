#pragma once

#include "handles.hpp"

#include <lazuli/file_prefix.hpp>
#include <lazuli/picture.hpp>

#include <string>

namespace lazuli::glycin {

/// Holds the start of a file, up to the end of its picture.
class PictureFile {
public:
    /// `largest` is the size of the largest picture that the client accepts.
    explicit PictureFile(Size largest) : largest_(largest) {}

    /// Reads what has arrived, without waiting. Returns true once the whole picture is there, and
    /// throws if the file is bad. Call the other functions only after it has returned true.
    bool read_from(int stream);

    [[nodiscard]] Size size() const { return picture_.size(); }
    /// For example, "LUCA System CZ3".
    [[nodiscard]] std::string format_name() const;
    /// Returns shared memory that holds the rows without gaps, as RGBA that is not premultiplied.
    [[nodiscard]] Descriptor decode() const;

private:
    Size largest_;
    FilePrefix file_;
    Picture picture_;
};

} // namespace lazuli::glycin
