#pragma once

#include "folders/tree.hpp"

#include <unordered_map>

namespace lazuli::command {

/// A game's own files, among which an edit finds the one that it came from. Names are paths from
/// the game's folder, in any spelling.
class Originals {
public:
    enum class Among { CzPictures, AllPictures };

    Originals(std::string root, const std::vector<fs::path>& left_out);

    [[nodiscard]] const Tree& tree() const { return tree_; }

    /// The picture that a file of this name is an edit of, if any. Throws if two are equally good,
    /// or the way to it is barred.
    [[nodiscard]] const Item* picture_for(const std::string& name,
                                          Among among = Among::AllPictures) const;
    /// Says why there is none.
    [[nodiscard]] std::string lack_of(const std::string& name) const;

    /// The entry of this name. Only the archive's name may differ in letter case.
    [[nodiscard]] const Item* entry_named(const std::string& name) const;
    /// Whatever has this name, in any letter case.
    [[nodiscard]] const Item* namesake_of(const std::string& name) const;
    /// Whether any file has this name, but for extensions and spelling.
    [[nodiscard]] bool has_something_like(const std::string& name) const;
    /// The name of the archive that `name` is, or lies in.
    [[nodiscard]] std::optional<std::string> archive_around(const std::string& name) const;
    /// Whether the file `item` is itself the game's file `name`.
    [[nodiscard]] bool holds(const Item& item, const std::string& name) const;

    /// The ends of `folder`'s own path that are folders of the game, longest first, and last the
    /// empty one. Each but that ends in a slash.
    [[nodiscard]] std::vector<std::string> places_for(const fs::path& folder) const;

private:
    [[nodiscard]] std::vector<const Item*> with_bare_name(const std::string& bare_name) const;

    std::string root_;
    Tree tree_;
    /// These have folded names.
    std::unordered_multimap<std::string, const Item*> by_bare_name_;
    std::multimap<std::string, std::string> archives_;
};

} // namespace lazuli::command
