// Step 4 for archives: a copy of the game's archive, with the changed entries in it.
#pragma once

#include "files/item.hpp"

namespace lazuli::command {

/// The new content of an entry, which waits in a ScratchFile.
struct StoredChange {
    pak::Change change;
    std::uint64_t offset = 0;
};

/// A change that is not stored yet. `size` is that of the new picture, if it is one.
StoredChange change_of(const Item& entry, const Content& content, std::optional<Size> size);

/// The layout of the new archive. Throws if the archive cannot hold the changes.
pak::Rewrite layout_of(const Archive& archive, const File& old,
                       std::span<const StoredChange> changes);

/// Holds changed entries until their archive is written, since together they may be larger than
/// the memory. One thread at a time may use it.
class ScratchFile {
public:
    /// The first call makes the file, on the file system where `output` is to be.
    StoredChange store(StoredChange stored, const Content& content, const std::string& output);
    void read_at(std::uint64_t offset, std::span<std::uint8_t> space) const;

private:
    std::unique_ptr<File> file_;
    std::uint64_t size_ = 0;
};

/// Gives the whole new archive to `sink`, and shows how far it is.
void write_archive(const Archive& archive, std::span<const StoredChange> changes,
                   const ScratchFile& scratch, const Sink& sink);

} // namespace lazuli::command
