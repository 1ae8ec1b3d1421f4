#include "game/game.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"
#include "pictures/target.hpp"

#include <algorithm>
#include <array>

namespace lazuli::command {
namespace {

std::string bare(std::string_view name) {
    return without_format_extension(name);
}

/// How far a picture's name is from the name of an edit. The least distance wins.
struct Distance {
    bool is_alias;             ///< A substitute or a former name of the picture.
    int spelling;              ///< 0 as it is, 1 in another Unicode form, 2 in other letter case.
    bool needs_two_extensions; ///< As from BG.cz3.png to BG, where Lazuli's own name is BG.png.
    bool is_png;               ///< An export that lies among the game's files is not one of them.
    int extensions_dropped;    ///< From the edit's name. 3 if the picture has another extension.

    auto operator<=>(const Distance&) const = default;
};

std::optional<Distance> distance_between(const std::string& edit, std::string_view picture,
                                         bool is_alias, bool is_png) {
    const auto as_it_is = [](std::string_view name) { return std::string(name); };
    int spelling = 0;
    for (const auto spell : {+as_it_is, composed, folded}) {
        const std::array stems{spell(edit), spell(bare(edit)), spell(bare(bare(edit)))};
        const std::string bare_picture = spell(bare(picture));
        const auto dropped = std::ranges::find(stems, spell(picture)) - stems.begin();
        if (dropped < 3 || bare_picture == stems[1] || bare_picture == stems[2]) {
            return Distance{is_alias, spelling, bare_picture != stems[1], is_png,
                            static_cast<int>(dropped)};
        }
        ++spelling;
    }
    return std::nullopt;
}

} // namespace

Game::Game(Listing files) : files_(with_entries(std::move(files))) {
    for (const Item& item : files_.items) {
        for (const std::string& name : item.all_names()) {
            by_bare_name_.emplace(folded(bare(name)), Named{name, &item, name != item.name()});
            for (std::string folder = folded(parent_of(name));
                 !folder.empty() && folders_.insert(folder).second;) {
                folder = parent_of(folder);
            }
        }
    }
    for (const auto& archive : files_.archives) {
        for (const std::string& name : std::set{archive->name(), portable(archive->name())}) {
            archives_.emplace(folded(name), archive.get());
        }
        archive_files_.emplace(archive.get(), Item::at(archive->path()).read_from(archive->file()));
    }
    for (const Unreadable& unreadable : files_.unreadable) {
        obstacles_.emplace(folded(bare(unreadable.name)), unreadable.error);
    }
    for (const Item& item : files_.items) {
        if (is_named_pak(item)) {
            obstacles_.emplace(folded(item.name()) + "/",
                               item.path() + ": " + why_no_archive(item));
        }
    }
}

std::optional<std::string> Game::obstacle_at(const std::string& name) const {
    for (std::string part = folded(name); !obstacles_.empty(); part = parent_of(part)) {
        for (const std::string& key : {bare(part), parent_of(part) + "/"}) {
            if (const auto found = obstacles_.find(key); found != obstacles_.end()) {
                return found->second;
            }
        }
        if (part.empty()) {
            break;
        }
    }
    return std::nullopt;
}

std::vector<const Game::Named*> Game::with_bare_name(const std::string& bare_name) const {
    std::vector<const Named*> found;
    for (auto [at, end] = by_bare_name_.equal_range(folded(bare_name)); at != end; ++at) {
        found.push_back(&at->second);
    }
    std::ranges::sort(found, {},
                      [](const Named* one) { return std::pair(one->is_alias, one->item); });
    return found;
}

const Item* Game::picture_for(const std::string& name, bool may_be_png) const {
    if (const auto obstacle = obstacle_at(name)) {
        throw std::runtime_error("its template cannot be read: " + *obstacle);
    }
    std::set<std::pair<Distance, const Item*>> found;
    for (const std::string& bare_name : std::set{bare(name), bare(bare(name))}) {
        for (const Named* named : with_bare_name(bare_name)) {
            const bool is_png = may_be_png && named->item->kind() == Input::Kind::Png;
            if (const auto distance = distance_between(name, named->name, named->is_alias, is_png);
                distance && (is_png || named->item->kind() == Input::Kind::Cz)) {
                found.emplace(*distance, named->item);
            }
        }
    }
    if (found.empty()) {
        return nullptr;
    }
    const auto& [distance, best] = *found.begin();
    if (const auto next = std::next(found.begin());
        next != found.end() && next->first == distance) {
        throw std::runtime_error("its template may be " + best->path() + " or " +
                                 next->second->path());
    }
    return best;
}

const Item* Game::entry_named(const std::string& name) const {
    if (const Archive* archive = archive_around(name)) {
        for (const Named* named : with_bare_name(bare(name))) {
            if (named->item->archive() == archive &&
                composed(file_name_of(named->name)) == composed(file_name_of(name))) {
                return named->item;
            }
        }
    }
    return nullptr;
}

const Item* Game::item_named(const std::string& name) const {
    const Item* found = nullptr;
    for (const Named* named : with_bare_name(bare(name))) {
        if (named->name == name) {
            return named->item;
        }
        if (found == nullptr && folded(named->name) == folded(name)) {
            found = named->item;
        }
    }
    return found;
}

const Item* Game::item_like(const std::string& name) const {
    for (const std::string& bare_name : {bare(name), bare(bare(name))}) {
        if (const auto found = with_bare_name(bare_name); !found.empty()) {
            return found.front()->item;
        }
    }
    return nullptr;
}

std::vector<const Item*> Game::entries_called(const std::string& file_name) const {
    if (by_file_name_.empty() && !files_.archives.empty()) {
        for (const Item& item : files_.items) {
            if (item.archive() != nullptr) {
                by_file_name_.emplace(folded(file_name_of(item.path())), &item);
            }
        }
    }
    std::vector<const Item*> found;
    for (auto [at, end] = by_file_name_.equal_range(folded(file_name)); at != end; ++at) {
        found.push_back(at->second);
    }
    std::ranges::sort(found);
    return found;
}

const Archive* Game::archive_around(const std::string& name) const {
    if (files_.root_is_an_archive) {
        return files_.archives.front().get();
    }
    const Archive* found = nullptr;
    for (std::string folder = name; !folder.empty() && found == nullptr;
         folder = parent_of(folder)) {
        for (auto [at, end] = archives_.equal_range(folded(folder)); at != end; ++at) {
            found = found == nullptr || at->second->name() == folder ? at->second : found;
        }
    }
    return found;
}

const Item* Game::archive_named(const std::string& name) const {
    const Archive* archive = archives_.contains(folded(name)) ? archive_around(name) : nullptr;
    return archive != nullptr && !files_.root_is_an_archive ? &archive_files_.at(archive) : nullptr;
}

bool Game::holds(const Item& file) const {
    const std::string name = file.name();
    return item_named(name) != nullptr && is_same_file(join(files_.root, name), file.path());
}

bool Game::has_folder(const std::string& name) const {
    return folders_.contains(folded(name));
}

} // namespace lazuli::command
