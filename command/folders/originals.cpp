#include "folders/originals.hpp"

#include "folders/names.hpp"
#include "pictures/target.hpp"

#include <algorithm>
#include <array>

namespace lazuli::command {
namespace {

std::string bare(std::string_view name) {
    return without_extension(name);
}

bool is_within(std::string_view name, std::string_view folder) {
    return folder.empty() || (name.starts_with(folder) &&
                              (name.size() == folder.size() || name[folder.size()] == '/'));
}

/// How far a picture's name is from an edit's. The least wins.
struct Distance {
    int spelling;              ///< As it is, composed, or folded.
    bool needs_two_extensions; ///< As from BG.cz3.png to BG, where Lazuli's own name is BG.png.
    bool is_png;               ///< An export that lies among the originals is not one of them.
    int extensions_dropped;    ///< From the edit's name. 3 if the picture has one of its own.

    auto operator<=>(const Distance&) const = default;
};

std::optional<Distance> distance_between(const std::string& edit, std::string_view picture,
                                         bool is_png) {
    const auto as_it_is = [](std::string_view name) { return std::string(name); };
    int spelling = 0;
    for (const auto spell : {+as_it_is, composed, folded}) {
        const std::array stems{spell(edit), spell(bare(edit)), spell(bare(bare(edit)))};
        const std::string bare_picture = spell(bare(picture));
        const auto dropped = std::ranges::find(stems, spell(picture)) - stems.begin();
        if (dropped < 3 || bare_picture == stems[1] || bare_picture == stems[2]) {
            return Distance{spelling, bare_picture != stems[1], is_png, static_cast<int>(dropped)};
        }
        ++spelling;
    }
    return std::nullopt;
}

} // namespace

Originals::Originals(std::string root, const std::vector<fs::path>& left_out)
    : root_(std::move(root)), tree_(root_, left_out) {
    tree_.open_archives([](const Item& /*archive*/) { return true; });
    for (const Item& item : tree_.items) {
        by_bare_name_.emplace(folded(bare(item.name())), &item);
    }
    for (const auto& archive : tree_.archives) {
        archives_.emplace(folded(archive.first), archive.first);
    }
}

std::vector<const Item*> Originals::with_bare_name(const std::string& bare_name) const {
    std::vector<const Item*> items;
    for (auto [at, end] = by_bare_name_.equal_range(folded(bare_name)); at != end; ++at) {
        items.push_back(at->second);
    }
    std::ranges::sort(items); // In the order of the tree.
    return items;
}

const Item* Originals::picture_for(const std::string& name, Among among) const {
    for (const Tree::Obstacle& obstacle : tree_.obstacles) {
        if (is_within(folded(name), folded(obstacle.name))) {
            throw std::runtime_error(std::string("its original cannot be read: ") +
                                     obstacle.error.what());
        }
    }
    std::set<std::pair<Distance, const Item*>> found;
    for (const std::string& bare_name : std::set{bare(name), bare(bare(name))}) {
        for (const Item* item : with_bare_name(bare_name)) {
            const auto kind = item->sniff();
            const bool is_png = kind == Input::Kind::Png && among == Among::AllPictures;
            if (const auto distance = distance_between(name, item->name(), is_png);
                distance && (is_png || kind == Input::Kind::Cz)) {
                found.emplace(*distance, item);
            }
        }
    }
    if (found.empty()) {
        return nullptr;
    }
    const auto& [distance, best] = *found.begin();
    if (const auto next = std::next(found.begin());
        next != found.end() && next->first == distance) {
        throw std::runtime_error("its original may be " + best->path() + " or " +
                                 next->second->path());
    }
    return best;
}

std::string Originals::lack_of(const std::string& name) const {
    for (const std::string& stem : {bare(name), bare(bare(name))}) {
        if (const std::vector<const Item*> items = with_bare_name(stem); !items.empty()) {
            return "it has no original: " + items.front()->path() + " is no CZ or PNG picture";
        }
    }
    if (const auto archive = archive_around(name)) {
        return "it has no original: " + tree_.archives.at(*archive)->path() +
               " holds no such entry";
    }
    return "it has no original: there is no picture " +
           (fs::path(root_) / bare(bare(name))).string();
}

const Item* Originals::entry_named(const std::string& name) const {
    const auto archive = archive_around(name);
    if (!archive) {
        return nullptr;
    }
    const std::string file_name = composed(fs::path(name).filename().native());
    for (const Item* item : with_bare_name(bare(name))) {
        if (item->archive() == tree_.archives.at(*archive) &&
            composed(item->archive()->file_name(item->entry())) == file_name) {
            return item;
        }
    }
    return nullptr;
}

const Item* Originals::namesake_of(const std::string& name) const {
    const std::vector<const Item*> items = with_bare_name(bare(name));
    const auto found = std::ranges::find(items, folded(name),
                                         [](const Item* item) { return folded(item->name()); });
    return found != items.end() ? *found : nullptr;
}

bool Originals::has_something_like(const std::string& name) const {
    return by_bare_name_.contains(folded(bare(name))) ||
           by_bare_name_.contains(folded(bare(bare(name))));
}

std::optional<std::string> Originals::archive_around(const std::string& name) const {
    for (fs::path folder = name;; folder = folder.parent_path()) {
        if (tree_.archives.contains(folder)) {
            return folder;
        }
        if (const auto found = archives_.find(folded(folder.native())); found != archives_.end()) {
            return found->second;
        }
        if (folder.empty()) {
            return std::nullopt;
        }
    }
}

bool Originals::holds(const Item& item, const std::string& name) const {
    const auto identity = identity_of(item.path());
    return identity && identity == identity_of(fs::path(root_) / name);
}

std::vector<std::string> Originals::places_for(const fs::path& folder) const {
    std::vector<std::string> places;
    const std::string path = (fs::current_path() / folder / "").lexically_normal();
    for (std::size_t slash = 0; slash + 1 < path.size(); slash = path.find('/', slash + 1)) {
        const std::string start = folded(path.substr(slash + 1));
        if (std::ranges::any_of(by_bare_name_,
                                [&](const auto& one) { return one.first.starts_with(start); })) {
            places.push_back(path.substr(slash + 1));
        }
    }
    places.emplace_back();
    return places;
}

} // namespace lazuli::command
