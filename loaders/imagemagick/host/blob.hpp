// Files, pipes and memory, all of which ImageMagick calls blobs.
#pragma once

#include "host/magick.hpp"

#include <lazuli/file_prefix.hpp>

#include <filesystem>

namespace lazuli::magick {

/// The file that `frame` is to be read from.
class Input {
public:
    Input(const Host& host, Frame* frame);
    ~Input();
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    /// Lasts until the next fetch.
    Bytes fetch(Part part);

private:
    Frame* frame_;
    FilePrefix file_;
};

/// Empty if the output is a stream or memory.
std::filesystem::path output_path(const Host& host, Frame* frame);

/// Writes the file that `frame` is named for. After a failure, no part of it is left.
void write_output(const Host& host, Frame* frame, Bytes bytes);

} // namespace lazuli::magick
