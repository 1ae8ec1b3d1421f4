// Where a file goes. The coder names and opens a regular file itself, since ImageMagick would
// empty the old one first, and may open another name than it was given.
#pragma once

#include "host/magick.hpp"

#include <lazuli/image.hpp>

#include <filesystem>

namespace lazuli::magick {

/// Whether `frame` goes to a path, and not to memory or to a stream that ImageMagick holds.
bool goes_to_a_path(const Host& host, const Frame* frame);

/// `path` is empty unless that is so. A file there is replaced only by a whole one.
void write_output(const Host& host, Frame* frame, const std::filesystem::path& path, Bytes bytes);

} // namespace lazuli::magick
