// The stamp, by which an untouched export is recognised without decoding a pixel.
//
// It is a private chunk, the last before IEND. It holds a hash of the CZ file that was exported,
// and a hash of that and of every byte of the PNG before the chunk. Editors should drop the chunk,
// since its name marks it as unsafe to copy; if one keeps it, the second hash no longer fits.
#pragma once

#include "helpers/hash.hpp"

namespace lazuli::command {

/// `png` is an export of the file that has the hash `source`.
void add_stamp(Buffer& png, const Hash& source);
/// A copy of a sound PNG file. An editor may have moved the stamp, so every chunk is looked at.
Buffer without_stamp(Bytes png);

/// The hash of the file that `png` was exported from. Nothing unless it is an untouched export.
std::optional<Hash> read_stamp(const File& png);

} // namespace lazuli::command
