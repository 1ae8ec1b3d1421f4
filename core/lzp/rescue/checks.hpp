// Whether a part of a file is whole. The format has no checksums, so most of these checks look for
// zeros, which is what a crash or a bad disk leaves. Each throws if it finds damage.
#pragma once

#include "lzp/container.hpp"

namespace lazuli::lzp {

enum class Caution {
    Usual,  ///< What decodes is whole.
    Strict, ///< It must also look as LazPaint and Lazuli write it.
};

/// `image` starts after the caption, and ends where the next part starts.
void check_image(const Picture& picture, const ByteReader& image, Compression compression,
                 Caution caution);

/// Checks the checksum of each chunk. Accepts bytes that are clearly of another format.
void check_png(Bytes bytes);

/// A file of the directory, or all that a folder holds.
void check_entry(const Entry& entry);

} // namespace lazuli::lzp
