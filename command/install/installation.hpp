// Putting new files into a game, and taking them out again.
//
// The game stays safe by the order of the steps, wherever they are cut off:
// 1. All new files are made whole, under hidden names in the backup's folder.
// 2. The list gets their hashes, and keeps those of the files that are installed now.
// 3. Each file changes places by two renamings. In between, the game lacks it, but the backup has
//    the original, and the next run puts that back before it does anything else.
#pragma once

#include "files/backup.hpp"

namespace lazuli::command {

struct NewFile {
    std::string name; ///< Of the game's file whose place it takes.
    Filler fill;
};

/// While one of these exists, no other process installs into the same game.
class Installation {
public:
    /// Mends what an interruption has left. Throws if `game` is no folder, or if a folder above it
    /// or below it has a backup.
    explicit Installation(const std::string& game);

    [[nodiscard]] Backup& backup() { return backup_; }

    /// Afterwards the game has `files`, and apart from them only its own files. Or this throws,
    /// and the game is as it was. Returns the paths of the files that are the game's own again.
    std::vector<std::string> change_to(std::span<const NewFile> files, unsigned threads);

private:
    [[nodiscard]] std::string in_game(const std::string& name) const;
    [[nodiscard]] std::string in_backup(const std::string& name) const;

    void check_the_place_of(const std::string& name);
    /// Returns the hash of the game's own file. Throws if the backup has been damaged.
    [[nodiscard]] std::string hash_of_original(const std::string& name, bool is_in_backup) const;
    /// Makes the new files, and returns their lines for the list.
    std::vector<Listed> prepare(std::span<const NewFile> files, unsigned threads);
    /// Removes the backups that the shop has outdated. Returns the names of those that go back.
    std::vector<std::string> sort_out_the_backup(std::span<const NewFile> files);
    void change_places(std::span<const NewFile> files, std::span<const std::string> restored);

    File lock_;
    Backup backup_;
};

} // namespace lazuli::command
