#include "files/listing.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"

#include <algorithm>
#include <deque>
#include <set>

namespace lazuli::command {
namespace {

/// Adds the folders and links in `folder` to `waiting`, and the other files to `names`.
void list_one_folder(Listing& listing, const std::string& folder, std::deque<std::string>& waiting,
                     std::vector<std::string>& names) {
    std::set<std::string> links; // In order, so that the same link wins each time.
    for (const FolderEntry& entry : list_folder(join(listing.root, folder))) {
        if (entry.name == backup_folder) {
            listing.with_backups.push_back(folder);
        }
        if (entry.name == before_update || entry.name == backup_folder) {
            continue;
        }
        std::string name = join(folder, entry.name);
        if (entry.type == FileType::Folder) {
            waiting.push_front(std::move(name));
        } else if (entry.type == FileType::Link) {
            links.insert(std::move(name));
        } else {
            names.push_back(std::move(name));
        }
    }
    // Links wait at the back, so that a folder is found by its own name if it has one here.
    waiting.insert(waiting.end(), links.begin(), links.end());
}

} // namespace

bool is_folder_or_archive(const std::string& path) {
    return path != "-" && (type_of(path) == FileType::Folder || Archive::is_at(path));
}

bool is_named_pak(const Item& item) {
    return item.archive() == nullptr && folded_extension_of(item.path()) == ".pak";
}

std::string why_no_archive(const Item& item) {
    return item.is_blank() ? "it is empty or starts with zeros, so it is no archive"
                           : "not an archive of a LUCA System game";
}

std::vector<FolderAbove> folders_from(const std::string& start) {
    std::vector<FolderAbove> folders{{start, ""}};
    for (std::string path : {parent_of(join(start, ".")), real_path(start)}) {
        for (std::string prefix;
             !is_top(path) && file_name_of(path) != "." && file_name_of(path) != "..";) {
            prefix = join(file_name_of(path), prefix);
            path = folder_of(path);
            folders.push_back({path, prefix});
        }
    }
    return folders;
}

FileType type_if_permitted(const std::string& path) try {
    return type_of(path);
} catch (const NotPermitted&) {
    return FileType::Absent;
}

Listing list_archive(const Item& file) {
    const auto archive = std::make_shared<const Archive>(file.path(), file.name(), file.file());
    return {file.path(), true, Item::all_in(archive, ""), {archive}};
}

Listing list_files(const std::string& root, const std::vector<std::string>& left_out) {
    if (Archive::is_at(root)) {
        return list_archive(Item::at(root));
    }
    FileSet seen;
    for (const std::string& folder : left_out) {
        seen.add(folder);
    }
    for (std::string above = real_path(root); !is_top(above);) {
        seen.add(above = parent_of(above));
    }
    Listing listing{root};
    std::vector<std::string> names;
    for (std::deque<std::string> waiting{""}; !waiting.empty();) {
        const std::string folder = std::move(waiting.front());
        const std::string path = join(root, folder);
        waiting.pop_front();
        try {
            const FileType type = folder.empty() ? FileType::Folder : type_of(path);
            if (type == FileType::Absent && !is_backup(folder)) {
                listing.unreadable.push_back(
                    {folder, path, path + ": it is a link to something that does not exist", true});
            } else if (type != FileType::Folder) {
                names.push_back(folder);
            } else if (folder.empty() || !seen.contains(path)) {
                seen.add(path);
                list_one_folder(listing, folder, waiting, names);
            }
        } catch (const FileError& error) {
            listing.unreadable.push_back({folder, path, error.what()});
        }
    }
    std::ranges::sort(names);
    listing.items.reserve(names.size());
    for (const std::string& name : names) {
        listing.items.push_back(Item::in(root, name));
    }
    return listing;
}

Listing with_entries(Listing listing, const std::function<bool(const Item&)>& is_wanted) {
    for (Item& item : std::exchange(listing.items, {})) {
        try {
            const bool may_be_an_archive = is_named_pak(item) && (!is_wanted || is_wanted(item));
            if (may_be_an_archive) {
                item.check_that_it_can_be_read();
            }
            if (may_be_an_archive && Archive::is_at(item.file())) {
                const auto archive =
                    std::make_shared<const Archive>(item.path(), item.name(), item.file());
                std::ranges::move(Item::all_in(archive, item.name()),
                                  std::back_inserter(listing.items));
                listing.archives.push_back(archive);
            } else {
                listing.items.push_back(std::move(item));
            }
        } catch (const FileError& error) {
            listing.unreadable.push_back({item.name(), item.path(), error.what()});
        }
    }
    return listing;
}

} // namespace lazuli::command
