#pragma once

#include "files/item.hpp"

#include <mutex>

namespace lazuli::command {

/// Replaces and removes files of a folder of edits, and keeps each old file in a new folder below
/// ".before-update". Any thread may use it.
class Keeper {
public:
    explicit Keeper(std::string edits) : edits_(std::move(edits)) {}

    void replace(const Item& file, const Content& content);
    void remove(const Item& file);

private:
    /// The first call makes the new folder, and tells the user its name.
    std::string place_for(const Item& file);

    std::string edits_;
    std::mutex mutex_;
    std::string folder_;
};

} // namespace lazuli::command
