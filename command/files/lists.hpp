// The lists in which a folder keeps what its files were made from.
#pragma once

#include "files/list_format.hpp"
#include "files/listing.hpp"

#include <map>

namespace lazuli::command {

bool is_list(const Item& file, const ListKind& kind);
/// Whether it is the list of an export, a patch or a release.
bool is_any_list(const Item& file);

/// All lists of one kind that hold for the files of a folder. A list holds for its own folder and
/// for all below it, unless a nearer list does. The names here are paths below that one folder.
class Lists {
public:
    /// The folder of one list.
    struct Place {
        std::string path{};
        std::string folder{}; ///< Its name, if it lies below our folder.
        std::string prefix{}; ///< The name of our folder in it, if it lies above.
        std::string file{};   ///< The path of the list.
        std::optional<std::vector<Listed>> stored{}; ///< Nothing if the list does not exist yet.
    };

    Lists() = default;
    /// Throws if a list cannot be read, since nothing can be checked then.
    Lists(const ListKind& kind, const Listing& folder);

    [[nodiscard]] const std::string& root() const { return root_; }
    [[nodiscard]] bool has_no_list() const { return places_.empty(); }
    /// Null if no list holds for `name`. The empty name stands for our folder.
    [[nodiscard]] const Place* place_of(const std::string& name) const;
    /// Starts a list in our folder, unless one holds for it already.
    void cover_all();

    /// In the order of their names.
    [[nodiscard]] std::vector<const Listed*> all() const;
    /// The lines that have this name, or a spelling of it on another system. The exact one is
    /// first.
    [[nodiscard]] std::vector<const Listed*> find_all(const std::string& name) const;
    [[nodiscard]] const Listed* find(const std::string& name) const;
    /// The same, but the extensions of picture formats may differ too.
    [[nodiscard]] std::vector<const Listed*> find_alike(const std::string& name) const;

    /// Adds the line, or replaces the one that has exactly its name. Pointers to lines stay valid.
    const Listed* set(Listed line);
    void erase_if(const std::function<bool(const Listed&)>& is_unwanted);

    enum class IfEmpty { Keep, Remove };
    /// Writes each list that has changed.
    void save(IfEmpty if_empty);

private:
    /// Only a list that names something in our folder holds from above.
    void read(Place place);

    ListKind kind_{};
    std::string root_;
    std::map<std::string, Place> places_; ///< By their folders, which are folded.
    std::multimap<std::string, Listed> lines_;
};

} // namespace lazuli::command
