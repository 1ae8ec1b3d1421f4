// Where a file goes. The coder names and opens a regular file itself, since ImageMagick would
// empty the old one first, and may open another name than it was given.
#pragma once

#include "host/magick.hpp"

#include <lazuli/image.hpp>

namespace lazuli::magick {

/// Whether `frame` goes to a path, and not to memory or to a stream that ImageMagick holds.
bool goes_to_a_path(const Host& host, const Frame* frame);

struct Destination {
    std::string path{}; ///< Empty for memory or a stream.
    /// The file that will be gone in the end: `path`, or the file that mogrify renames `path` over.
    std::string replaced{};
    /// The path names a file that was read, although it looks like a pattern, as "my%20doc.lzp"
    /// does.
    bool is_no_pattern = false;
};

/// An existing file is replaced only by a whole new one.
void write_output(const Host& host, Frame* frame, const Destination& destination, Bytes bytes);

} // namespace lazuli::magick
