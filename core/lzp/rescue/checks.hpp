// Whether a part of a file is whole. The format has no checksums, so most of these checks look for
// zeros, which is what a crash or a bad disk leaves. Each throws if it finds damage.
#pragma once

#include "lzp/container.hpp"

namespace lazuli::lzp {

enum class Caution {
    Usual,  ///< What decodes is whole.
    Strict, ///< It must also look as LazPaint and Lazuli write it.
};

void check_pixels(const Picture& picture);

/// Looks for the damage that decoding does not notice. `image` starts after the caption, and ends
/// where the next part starts.
void check_image(Size size, const ByteReader& image, Compression compression, Caution caution);

/// Empty if the file has none. Fails unless each of its chunks has the right checksum.
Bytes checked_thumbnail(Bytes file, const Limits& limits);

/// Fails if the file is over a limit although its parts agree on their sizes, so that it is only
/// large and not damaged.
void check_limits(Bytes file, const Limits& limits);

/// A file of the directory, or all that a folder holds.
void check_entry(const Entry& entry);

} // namespace lazuli::lzp
