// The backup, in which an installation keeps the game's own files. Every subcommand reads those in
// the place of the installed files.
#pragma once

#include "files/lists.hpp"

namespace lazuli::command {

/// The backup of one game, which need not exist. A `name` is a path below the game's folder.
class Backup {
public:
    explicit Backup(std::string game);

    [[nodiscard]] const std::string& game() const { return game_; }
    [[nodiscard]] const std::string& folder() const { return list_.root(); }
    [[nodiscard]] Lists& list() { return list_; }
    [[nodiscard]] const Lists& list() const { return list_; }

    /// The files that are both in the backup and in its list. No link is followed.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// The folders below folder(), the deepest first.
    [[nodiscard]] const std::vector<std::string>& folders() const { return folders_; }

    /// Whether the game lacks this one of names(), as after an interruption.
    [[nodiscard]] bool is_missing(const std::string& name) const;
    /// Whether the game's file is missing, or is what Lazuli has installed. Any other file is the
    /// game's own, even if the backup has an older one. Only the hash can tell, so the first call
    /// reads the whole file. It throws if an installed file has no backup.
    bool has_the_original(const std::string& name);
    /// Throws if the game's file has changed since that first call.
    void check_unchanged(const std::string& name) const;

private:
    void find_files(const std::string& below);
    [[nodiscard]] bool look_for_original(const std::string& name) const;

    std::string game_;
    Lists list_;
    std::vector<std::string> names_;
    std::vector<std::string> folders_;
    std::map<std::string, std::pair<bool, FileVersion>> seen_;
};

/// The folders above `path` that hold a backup.
std::vector<FolderAbove> backups_above(const std::string& path);

/// As Item::at() and list_files(), but an installed file has the bytes of its backup.
Item original_at(const std::string& path);
Listing list_originals(const std::string& root, const std::vector<std::string>& left_out = {});
/// The same for the game of a backup that is open already.
Listing list_originals(Backup& backup, const std::vector<std::string>& left_out);

} // namespace lazuli::command
