// A copy of an archive in which some entries have new content.
#pragma once

#include "files/item.hpp"

namespace lazuli::command {

struct NewEntry {
    pak::Change change; ///< Without the hash.
    Content content;
};

/// Gives the whole new archive to `sink`, and shows how far it is.
void fill_archive(const Archive& archive, std::span<const NewEntry> entries, const Sink& sink);

} // namespace lazuli::command
