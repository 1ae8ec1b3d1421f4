#include "files/lists.hpp"

#include "files/names.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/system/terminal.hpp"
#include "pictures/target.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

/// JSON holds only UTF-8, so other bytes are spelled out.
std::string as_listed(const std::string& name) {
    return is_utf8(name) ? name : printable(name);
}

/// A form of the name that survives any file system, without the extension of a picture format.
std::string key_for(const std::string& name) {
    return without_format_extension(folded(portable(name)));
}

} // namespace

bool is_list(const Item& file, const ListKind& kind) {
    return file.archive() == nullptr && folded(file_name_of(file.path())) == kind.file_name;
}

bool is_any_list(const Item& file) {
    return is_list(file, export_list) || is_list(file, patch_list) || is_list(file, release_list);
}

Lists::Lists(const ListKind& kind, const Listing& folder) : kind_(kind), root_(folder.root) {
    std::multimap<std::size_t, const Item*, std::greater<>> deepest_first;
    for (const Item& file : folder.items) {
        if (is_list(file, kind) && !is_backup(file.name())) {
            deepest_first.emplace(file.name().size(), &file);
        }
    }
    for (const auto& [depth, file] : deepest_first) {
        const std::string name = parent_of(file->name());
        read({.path = join(root_, name), .folder = name, .file = file->path()});
    }
    for (const auto& [path, prefix] : folders_from(root_)) {
        if (const std::string file = join(path, kind.file_name);
            !places_.contains("") && type_if_permitted(file) == FileType::Regular) {
            read({.path = path, .prefix = prefix, .file = file});
        }
    }
}

void Lists::read(Place place) {
    std::vector<Listed> ours;
    for (const Listed& line : place.stored.emplace(read_list(place.file, kind_))) {
        if (const auto name = path_below(place.prefix, line.file)) {
            ours.emplace_back(line).file = join(place.folder, *name);
        }
    }
    if (ours.empty() && !place.prefix.empty()) {
        return;
    }
    for (Listed& line : ours) {
        if (const bool is_overruled = place_of(line.file) != nullptr && find(line.file) != nullptr;
            !is_overruled) {
            lines_.emplace(key_for(line.file), std::move(line));
        }
    }
    places_.emplace(folded(place.folder), std::move(place));
}

const Lists::Place* Lists::place_of(const std::string& name) const {
    for (std::string folder = folded(name); !places_.empty(); folder = parent_of(folder)) {
        if (const auto found = places_.find(folder); found != places_.end()) {
            return &found->second;
        }
        if (folder.empty()) {
            break;
        }
    }
    return nullptr;
}

void Lists::cover_all() {
    places_.emplace("", Place{.path = root_, .file = join(root_, kind_.file_name)});
}

std::vector<const Listed*> Lists::all() const {
    std::vector<const Listed*> lines;
    lines.reserve(lines_.size());
    for (const auto& [key, line] : lines_) {
        lines.push_back(&line);
    }
    std::ranges::stable_sort(lines, {}, &Listed::file);
    return lines;
}

std::vector<const Listed*> Lists::find_alike(const std::string& name) const {
    std::vector<const Listed*> found;
    if (lines_.empty()) {
        return found;
    }
    // The lists of version 0.5.0 have a name that is not UTF-8 in its portable form.
    const std::string listed = as_listed(name);
    for (const std::string& spelled : {listed, name}) {
        for (auto [at, end] = lines_.equal_range(key_for(spelled)); at != end; ++at) {
            found.insert(at->second.file == listed ? found.begin() : found.end(), &at->second);
        }
        if (listed == name) {
            break;
        }
    }
    return found;
}

std::vector<const Listed*> Lists::find_all(const std::string& name) const {
    std::vector<const Listed*> found = find_alike(name);
    std::erase_if(found, [&](const Listed* line) {
        return folded_extension_of(line->file) != folded_extension_of(name) &&
               (target_of_extension(name) || target_of_extension(line->file));
    });
    return found;
}

const Listed* Lists::find(const std::string& name) const {
    const std::vector<const Listed*> found = find_all(name);
    return found.empty() ? nullptr : found.front();
}

const Listed* Lists::set(Listed line) {
    line.file = as_listed(line.file);
    std::string key = key_for(line.file);
    for (auto [at, end] = lines_.equal_range(key); at != end; ++at) {
        if (at->second.file == line.file) {
            return &(at->second = std::move(line));
        }
    }
    return &lines_.emplace(std::move(key), std::move(line))->second;
}

void Lists::erase_if(const std::function<bool(const Listed&)>& is_unwanted) {
    std::erase_if(lines_, [&](const auto& line) { return is_unwanted(line.second); });
}

void Lists::save(IfEmpty if_empty) {
    std::map<const Place*, std::vector<Listed>> by_place;
    for (const auto& [key, line] : lines_) {
        if (const Place* place = place_of(line.file)) {
            by_place[place].emplace_back(line).file =
                join(place->prefix, path_below(place->folder, line.file).value_or(line.file));
        }
    }
    for (auto& [folder, place] : places_) {
        std::vector<Listed>& lines = by_place[&place];
        if (place.stored && !place.prefix.empty()) {
            for (const Listed& line : *place.stored) {
                if (!path_below(place.prefix, line.file)) {
                    lines.push_back(line);
                }
            }
        }
        std::ranges::stable_sort(lines, {}, &Listed::file);
        if (lines.empty() && if_empty == IfEmpty::Remove) {
            if (std::exchange(place.stored, std::nullopt)) {
                remove_file(place.file);
            }
        } else if (place.stored != lines) {
            write_list(place.file, lines);
            place.stored = std::move(lines);
        }
    }
}

} // namespace lazuli::command
