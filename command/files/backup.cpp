#include "files/backup.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// `folder` is the name of the backup's game in the listing, and `prefix` is the reverse.
void read_from_backup(Listing& listing, Backup& backup, const std::string& folder,
                      const std::string& prefix) {
    for (const std::string& name : backup.names()) {
        if (const auto below = path_below(prefix, name); below && backup.is_missing(name)) {
            const Item file = Item::in(listing.root, join(folder, *below));
            listing.items.insert(
                std::ranges::lower_bound(listing.items, file.path(), {}, &Item::path), file);
        }
    }
    for (Item& file : std::exchange(listing.items, {})) {
        const auto failure = failure_of(file.path(), [&] {
            if (const auto below = path_below(folder, file.name());
                below && backup.has_the_original(join(prefix, *below))) {
                file = file.read_from(join(backup.folder(), join(prefix, *below)));
            }
        });
        if (failure) {
            listing.unreadable.push_back({file.name(), file.path(), *failure});
        } else {
            listing.items.push_back(std::move(file));
        }
    }
}

std::string original_file_for(const std::string& path) {
    if (path != "-" && type_if_permitted(path) == FileType::Regular) {
        for (const auto& [game, name] : backups_above(path)) {
            if (Backup backup(game); backup.has_the_original(name)) {
                return join(backup.folder(), name);
            }
        }
    }
    return path;
}

} // namespace

Backup::Backup(std::string game)
    : game_(std::move(game)), list_(backup_list, Listing{join(game_, backup_folder)}) {
    if (const FileType type = type_of(folder(), Links::DoNotFollow); type == FileType::Folder) {
        find_files("");
    } else if (type != FileType::Absent) {
        throw FileError(folder(), "it is a file or a link, where the folder of the backup belongs");
    }
    list_.cover_all();
    std::ranges::sort(names_);
}

void Backup::find_files(const std::string& below) {
    for (const FolderEntry& entry : list_folder(join(folder(), below))) {
        const std::string name = join(below, entry.name);
        if (entry.type == FileType::Folder) {
            find_files(name);
            folders_.push_back(name);
        } else if (entry.type == FileType::Regular && list_.find(name) != nullptr) {
            names_.push_back(name);
        }
    }
}

bool Backup::is_missing(const std::string& name) const {
    const std::string path = join(game_, name);
    if (type_of(path, Links::DoNotFollow) != FileType::Absent) {
        return false;
    }
    // On Linux, the shop may have replaced the file by one whose name has other letter case.
    const auto has_its_name = [&](const FolderEntry& entry) {
        return folded(entry.name) == folded(file_name_of(name));
    };
    return type_of(folder_of(path)) == FileType::Absent ||
           std::ranges::none_of(list_folder(folder_of(path)), has_its_name);
}

bool Backup::look_for_original(const std::string& name) const {
    const Listed* listed = list_.find(name);
    if (listed == nullptr) {
        return false;
    }
    const Item file = Item::in(game_, name);
    const bool is_kept = type_of(join(folder(), name), Links::DoNotFollow) == FileType::Regular;
    if (type_of(file.path(), Links::DoNotFollow) != FileType::Regular) {
        return is_kept && is_missing(name);
    }
    const bool is_installed = listed->has_made(hash_text_of(file));
    if (is_installed && !is_kept) {
        throw FileError(file.path(), "Lazuli has installed it, but its backup is missing: let the "
                                     "shop's program verify the game's files");
    }
    return is_installed;
}

bool Backup::has_the_original(const std::string& name) {
    auto found = seen_.find(name);
    if (found == seen_.end()) {
        const FileVersion version = status_of(join(game_, name), Links::DoNotFollow).version;
        found = seen_.emplace(name, std::pair(look_for_original(name), version)).first;
    }
    return found->second.first;
}

void Backup::check_unchanged(const std::string& name) const {
    const std::string path = join(game_, name);
    if (status_of(path, Links::DoNotFollow).version != seen_.at(name).second) {
        throw FileError(path, changed_while_it_was_read);
    }
}

std::vector<FolderAbove> backups_above(const std::string& path) {
    std::vector<FolderAbove> found;
    for (FolderAbove& folder : folders_from(path)) {
        if (!folder.prefix.empty() &&
            type_if_permitted(join(folder.path, backup_folder)) == FileType::Folder &&
            std::ranges::count(found, folder.prefix, &FolderAbove::prefix) == 0) {
            found.push_back(std::move(folder));
        }
    }
    return found;
}

Item original_at(const std::string& path) {
    return Item::at(path, original_file_for);
}

Listing list_originals(const std::string& root, const std::vector<std::string>& left_out) {
    if (Archive::is_at(root)) {
        return list_archive(original_at(root));
    }
    Listing listing = list_files(root, left_out);
    for (const auto& [game, prefix] : backups_above(root)) {
        Backup backup(game);
        read_from_backup(listing, backup, "", prefix);
    }
    for (const std::string& folder : listing.with_backups) {
        Backup backup(join(root, folder));
        read_from_backup(listing, backup, folder, "");
    }
    return listing;
}

Listing list_originals(Backup& backup, const std::vector<std::string>& left_out) {
    Listing listing = list_files(backup.game(), left_out);
    read_from_backup(listing, backup, "", "");
    return listing;
}

} // namespace lazuli::command
