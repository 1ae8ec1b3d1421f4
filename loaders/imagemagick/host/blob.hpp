// Files, pipes and memory, all of which ImageMagick calls blobs.
#pragma once

#include "host/magick.hpp"

#include <lazuli/file_prefix.hpp>

namespace lazuli::magick {

/// The file that `frame` is to be read from.
class Input {
public:
    Input(const Host& host, Frame* frame);
    ~Input();
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    /// The result is valid until the next call.
    Bytes fetch(Part part);

private:
    Frame* frame_;
    FilePrefix file_;
};

/// Writes `bytes` through ImageMagick, to the output that `frame` names.
void write_blob(const Host& host, Frame* frame, Bytes bytes);

} // namespace lazuli::magick
