// The one way in which Lazuli writes a file: it appears whole, or not at all.
#pragma once

#include "helpers/system/file.hpp"

#include <functional>

namespace lazuli {

/// What becomes of a file that has the name already.
enum class Existing {
    /// It stays, and the write fails.
    Keep,
    /// A new file takes its name and its permissions. Other hard links keep the old content.
    Replace,
    /// It gets the new content under all of its names, and keeps its owner, as when an editor
    /// saves it. If it is read-only, the write fails.
    Update,
};

struct WriteOptions {
    Existing existing = Existing::Keep;
    /// Whether a new file must survive a power cut too. A file that replaces another always does.
    bool flush = false;
    /// The file whose permissions a new file gets, if any.
    std::string like{};
};

/// Takes the next bytes of a file.
using Sink = std::function<void(Bytes)>;
/// Gives a whole file to a sink, from its first byte to its last.
using Filler = std::function<void(const Sink&)>;

/// `bytes` must outlive the result.
inline Filler filler_of(Bytes bytes) {
    return [bytes](const Sink& sink) { sink(bytes); };
}

/// `file` must outlive the result.
Filler filler_of(const File& file, Extent extent);

/// Afterwards `path` holds the whole new file; or this throws, and `path` is as it was.
void write_whole(const std::string& path, const Filler& fill, const WriteOptions& options);

/// The same for a path that the user has typed, which may be a link, a pipe or a device.
void write_through_links(const std::string& path, const Filler& fill, const WriteOptions& options);

/// Writes to a pipe, a device or standard output, and closes it.
void write_stream(File stream, const Filler& fill);

/// Makes `path` and the folders above it, where they are missing.
void make_folder(const std::string& path);

/// Returns whether `path` was an empty folder, and has been removed.
bool remove_if_empty(const std::string& path);

/// The folder `path`, or else the nearest one above it that exists.
std::string nearest_folder(std::string path);

} // namespace lazuli
