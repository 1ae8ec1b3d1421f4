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

/// Reads a whole picture file through ImageMagick, which applies its policy and decompresses it.
std::vector<std::uint8_t> read_picture_file(const Host& host, const std::string& path);

/// What would happen if ImageMagick opened an output for a frame.
struct Trial {
    std::string path; ///< With any pattern filled in, and numbered if the frame has neighbours.
    Complaint refusal;
    bool is_certain = true; ///< If not, some versions of ImageMagick would not refuse.
};

/// Opens no file, or else opens an existing one to append nothing to it.
Trial try_output(const Host& host, Frame* frame, const std::string& name,
                 bool by_appending = false);

/// Writes `bytes` through ImageMagick, to the output that `frame` names.
void write_blob(const Host& host, Frame* frame, Bytes bytes);

} // namespace lazuli::magick
