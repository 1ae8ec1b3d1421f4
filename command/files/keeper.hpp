#pragma once

#include "files/lists.hpp"

#include <mutex>

namespace lazuli::command {

/// Replaces and removes files of an export, and keeps each old file in a new folder below
/// ".before-update", beside the export's list. Any thread may use it.
class Keeper {
public:
    explicit Keeper(const Lists& list);

    /// `name` is the file's name in the folder of the list. Both return where the old file is.
    std::string replace(const Item& file, const std::string& name, const Filler& fill);
    std::string remove(const Item& file, const std::string& name);

private:
    /// The first call makes the new folder, and tells the user its name.
    std::string place_for(const Item& file, const std::string& name);

    Lists::Place top_;
    std::mutex mutex_;
    std::string folder_;
};

} // namespace lazuli::command
