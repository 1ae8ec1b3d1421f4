#pragma once

#include "handles.hpp"

#include <lazuli/file_prefix.hpp>
#include <lazuli/picture.hpp>

#include <string>

namespace lazuli::glycin {

/// As much of a file as its picture needs.
class PictureFile {
public:
    /// `largest` is the client's limit.
    explicit PictureFile(Size largest) : largest_(largest) {}

    /// Takes what `stream` has, without waiting. True once the picture is in; throws if it cannot
    /// be. The other functions need that.
    bool read_from(int stream);

    [[nodiscard]] Size size() const { return picture_.size(); }
    /// As in "LUCA System CZ3".
    [[nodiscard]] std::string format_name() const;
    /// Shared memory with the rows of straight RGBA, and no gap between them.
    [[nodiscard]] Descriptor decode() const;

private:
    Size largest_;
    FilePrefix file_;
    Picture picture_;
};

} // namespace lazuli::glycin
