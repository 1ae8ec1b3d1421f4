// What a file in a translator's folder is: an edit, a working file, a mistake, or none of these.
#pragma once

#include "folders/originals.hpp"

namespace lazuli::command {

/// In the order in which files for one original give way to each other.
enum class Role {
    Nothing,
    Unreadable, ///< A picture, going by its name, in a format that Lazuli does not read.
    Picture,    ///< An LZP or CZ file.
    Png,        ///< By its content or its name.
    Entry,      ///< It has an entry's very name, and goes in as it is.
};

struct Edit {
    Role role = Role::Nothing;
    const Item* original = nullptr;
};

/// For a single template, to which every picture belongs.
Role role_of(const Item& file);

/// `name` is the file's place in the game. Throws for an edit that cannot arrive.
Edit identify(const Item& file, const std::string& name, const Originals& originals);

/// Where in the game the `files` of `folder` belong: the end of its path that fits most of them.
std::string place_of(const fs::path& folder, std::span<const Item> files,
                     const Originals& originals);

} // namespace lazuli::command
