// Where a file goes. The coder writes a regular file itself, since ImageMagick would empty the old
// one first.
#pragma once

#include "helpers/bytes.hpp"
#include "host/blob.hpp"

namespace lazuli::magick {

/// Whether ImageMagick may compress a file of this name, such as "a.lzp.gz".
bool may_be_compressed(const std::string& path);

/// Whether `frame` goes to a path, and not to memory or to a stream that ImageMagick holds.
bool goes_to_a_path(const Host& host, const Frame* frame);

struct Destination {
    std::string path{}; ///< Empty for memory or a stream.
    std::string name{}; ///< What the file is called in the end, after mogrify has renamed it.
    /// The file that will be gone in the end: `path`, or the one that mogrify then removes.
    std::string replaced{};
    /// The path names a file that was read, although it looks like a pattern, as "my%20doc.lzp"
    /// does.
    bool is_no_pattern = false;
    bool replaces_link = false; ///< As mogrify does, where the policy forbids following the link.
};

/// Asks ImageMagick which path `frame` goes to, and whether it would write a PNG file there.
Trial plan_output(const Host& host, Frame* frame, bool is_no_pattern);

/// An existing file is replaced only by a whole new one.
void write_output(const Host& host, Frame* frame, const Destination& where, Buffer bytes);

} // namespace lazuli::magick
