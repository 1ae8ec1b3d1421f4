// Step 1: list the files of a folder or an archive.
#pragma once

#include "files/item.hpp"
#include "helpers/system/file_system.hpp"

namespace lazuli::command {

/// The folder among the edits in which an update keeps old files. It is never listed.
constexpr const char* before_update = ".before-update";

/// The folder in a game in which an installation keeps the game's own files. Nor is that listed.
constexpr const char* backup_folder = "lazuli-backup";

/// A folder, a link or an archive that cannot be read.
struct Unreadable {
    std::string name;
    std::string path;
    std::string error; ///< A whole message.
    bool is_broken_link = false;
};

struct Listing {
    std::string root;
    bool root_is_an_archive = false;
    std::vector<Item> items{}; ///< In order, by their paths below the root.
    std::vector<std::shared_ptr<const Archive>> archives{};
    std::vector<Unreadable> unreadable{};
    std::vector<std::string> with_backups{}; ///< The names of the folders that hold a backup.
};

bool is_folder_or_archive(const std::string& path);

/// Follows links, but enters no folder twice, no folder above `root`, and none of `left_out`. The
/// archives in a folder are listed as files.
Listing list_files(const std::string& root, const std::vector<std::string>& left_out = {});

/// The entries of the archive `file`.
Listing list_archive(const Item& file);

/// Replaces each archive that `is_wanted`, or every archive, by its entries.
Listing with_entries(Listing listing, const std::function<bool(const Item&)>& is_wanted = {});

struct FolderAbove {
    std::string path;
    std::string prefix; ///< The path of the start below it.
};

/// `start` and the folders above it: first as the path spells them, and then with links followed.
std::vector<FolderAbove> folders_from(const std::string& start);
/// A user may work below a folder that they cannot open. What is in that counts as absent.
FileType type_if_permitted(const std::string& path);

/// Whether it is a file with the extension of an archive.
bool is_named_pak(const Item& item);
/// What is wrong with such a file, if with_entries() has left it as a file.
std::string why_no_archive(const Item& item);

} // namespace lazuli::command
