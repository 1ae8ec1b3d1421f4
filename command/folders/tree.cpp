#include "folders/tree.hpp"

#include "folders/names.hpp"

namespace lazuli::command {

bool is_tree(const std::string& path) {
    std::error_code absent;
    return path != "-" && (fs::is_directory(path, absent) || Archive::is_at(path));
}

bool is_named_pak(const Item& item) {
    return !item.archive() && extension_of(item.name()) == ".pak";
}

Tree::Tree(const std::string& root, const std::vector<fs::path>& left_out) {
    if (Archive::is_at(root)) {
        items = Item::all_in(archives[""] = std::make_shared<const Archive>(root), "");
        return;
    }
    const Listing listing = walk(root, left_out);
    items.reserve(listing.files.size());
    for (const std::string& name : listing.files) {
        items.push_back(Item::in(root, name));
    }
    for (const auto& [name, problem] : listing.unreadable_folders) {
        const std::string path = fs::path(root) / name;
        obstacles.push_back({name, path, FileError(path, problem)});
    }
}

void Tree::open_archives(const std::function<bool(const Item&)>& is_wanted) {
    std::vector<Item> opened;
    for (Item& item : items) {
        const std::string name(item.name());
        try {
            if (is_named_pak(item) && is_wanted(item) && Archive::is_at(item.path())) {
                const auto archive = std::make_shared<const Archive>(item.path());
                std::ranges::move(Item::all_in(archive, name), std::back_inserter(opened));
                archives[name] = archive;
            } else {
                opened.push_back(std::move(item));
            }
        } catch (const FileError& error) {
            obstacles.push_back({name, item.path(), error});
        }
    }
    items = std::move(opened);
}

void Tree::add_to(Guard& guard) const {
    for (const Item& item : items) {
        if (!item.archive()) {
            guard.add_input(item.path());
        }
    }
    for (const auto& archive : archives) {
        guard.add_input(archive.second->path());
    }
    for (const Obstacle& obstacle : obstacles) {
        guard.add_input(obstacle.path);
    }
}

} // namespace lazuli::command
