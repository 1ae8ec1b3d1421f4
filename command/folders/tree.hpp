#pragma once

#include "folders/item.hpp"
#include "folders/walk.hpp"

#include <map>

namespace lazuli::command {

/// Whether `path` is a folder, or an archive, which behaves as one.
bool is_tree(const std::string& path);

/// All that lies below a folder, or in an archive.
struct Tree {
    /// A folder or an archive that cannot be entered.
    struct Obstacle {
        std::string name;
        std::string path;
        FileError error;
    };

    /// `left_out` is as for walk(). The archives of a folder are still files.
    Tree(const std::string& root, const std::vector<fs::path>& left_out);

    /// Puts its entries in the place of each archive that `is_wanted`.
    void open_archives(const std::function<bool(const Item&)>& is_wanted);

    /// Every file of it, as an input.
    void add_to(Guard& guard) const;

    std::vector<Item> items;
    std::vector<Obstacle> obstacles;
    /// By their names. That of the root is empty.
    std::map<std::string, std::shared_ptr<const Archive>> archives;
};

/// Whether it is a file with an archive's extension.
bool is_named_pak(const Item& item);

} // namespace lazuli::command
