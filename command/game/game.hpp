#pragma once

#include "files/listing.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace lazuli::command {

/// A game's files, or those of one archive, among which an edit finds its template. A `name` here
/// is a path within the game, in any letter case and Unicode form.
class Game {
public:
    /// Its archives are replaced by their entries.
    explicit Game(Listing files);
    Game(const Game&) = delete;
    Game& operator=(const Game&) = delete;

    [[nodiscard]] const Listing& files() const { return files_; }

    /// Why the game's file of this name cannot be looked for, as when its archive is damaged.
    [[nodiscard]] std::optional<std::string> obstacle_at(const std::string& name) const;
    /// The picture that a file of this name is an edit of, if any. Throws if two pictures fit
    /// equally well, or if their folder or archive cannot be read.
    [[nodiscard]] const Item* picture_for(const std::string& name, bool may_be_png) const;
    /// The entry that has exactly this name. Only the folders may differ in letter case.
    [[nodiscard]] const Item* entry_named(const std::string& name) const;
    /// The file or entry that has this name, in any letter case.
    [[nodiscard]] const Item* item_named(const std::string& name) const;
    /// A file or entry that has this name, apart from the extensions of pictures.
    [[nodiscard]] const Item* item_like(const std::string& name) const;
    /// The entries of any archive that have this file name, in any letter case.
    [[nodiscard]] std::vector<const Item*> entries_called(const std::string& file_name) const;
    /// The archive that has this name, or in which this name lies.
    [[nodiscard]] const Archive* archive_around(const std::string& name) const;
    /// The whole file of the archive that has this name.
    [[nodiscard]] const Item* archive_named(const std::string& name) const;
    /// Whether `file` is itself the game's file of that name, as when the edits lie in the game.
    [[nodiscard]] bool holds(const Item& file) const;
    /// Whether `name` is a folder or an archive of the game.
    [[nodiscard]] bool has_folder(const std::string& name) const;

private:
    struct Named {
        std::string name;
        const Item* item;
        bool is_alias;
    };

    /// In the order of the listing, with the aliases last.
    [[nodiscard]] std::vector<const Named*> with_bare_name(const std::string& bare_name) const;

    Listing files_;
    // The keys of these are folded. A bare name lacks the extension of a picture format.
    std::unordered_multimap<std::string, Named> by_bare_name_;
    std::multimap<std::string, const Archive*> archives_;
    std::map<const Archive*, Item> archive_files_;
    std::set<std::string> folders_;
    /// Messages, by bare name. A name that ends in a slash stands only for what is below it.
    std::map<std::string, std::string> obstacles_;
    /// Filled when needed.
    mutable std::unordered_multimap<std::string, const Item*> by_file_name_;
};

} // namespace lazuli::command
