#include "game/release.hpp"

#include "files/names.hpp"
#include "game/folders.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

#include <algorithm>

namespace lazuli::command {

Releases::Releases(const PatchInputs& inputs, bool accepts_any_version)
    : inputs_(inputs), accepts_any_version_(accepts_any_version),
      list_(inputs.game && inputs.can_have_lists() ? Lists(release_list, inputs.edits) : Lists()) {
    if (!exist() || inputs.is_one_edit) {
        return;
    }
    for (const Lists::Place* place : misplaced_lists(list_, *inputs.game)) {
        if (place->folder.empty() || list_.place_of(parent_of(place->folder)) == nullptr) {
            refuse_folders(list_, *place, *inputs.game, "release");
        }
        // Such as an older release, which lies in this one.
        list_.erase_if([&](const Listed& line) { return list_.place_of(line.file) == place; });
    }
    for (const Listed* line : list_.all()) {
        for (std::string folder = folded(parent_of(line->file));
             !folder.empty() && folders_.insert(folder).second;) {
            folder = parent_of(folder);
        }
    }
}

bool Releases::is_stray(const std::string& name) const {
    return !inputs_.is_one_edit && !name.empty() && list_.place_of(name) != nullptr &&
           list_.find(name) == nullptr && !folders_.contains(folded(name));
}

Finding Releases::explain_stray(const Item& file) const {
    const std::string name = file.name();
    bool could_be_an_edit = false;
    static_cast<void>(failure_of(file.path(), [&] {
        could_be_an_edit = find_template(file, *inputs_.game).template_file != nullptr;
    }));
    if (!could_be_an_edit) {
        return {name};
    }
    const std::string& list = list_.place_of(name)->file;
    if (inputs_.exports.place_of(name) != nullptr) {
        throw FileError(list, "it makes a release of your export, whose edits are then not used: "
                              "delete that file, or move the release out of the export");
    }
    return {name,
            warning_about(file.path(), "it is not used, since " + list + " does not name it")};
}

Edit Releases::checked(Edit edit) const {
    const Item& file = *edit.file;
    const std::vector<const Listed*> lines = list_.find_all(file.name());
    if (lines.empty()) {
        return edit;
    }
    const std::string hash = hash_text_of(file);
    const auto line = std::ranges::find(lines, hash, &Listed::hash);
    if (line == lines.end()) {
        throw std::runtime_error("it is damaged or was changed: download the release again");
    }
    const Item* template_file = edit.template_file;
    const std::string own = template_file != nullptr ? hash_text_of(*template_file) : "";
    if (own != (*line)->replaces && own != hash && !accepts_any_version_) {
        throw std::runtime_error(
            "it was made for another version of the game, or the game has an older patch, since " +
            (own.empty() ? join(inputs_.game->files().root, file.name()) + " is missing"
                         : template_file->path() + " differs") +
            ": restore the game's own files, or give --any-version");
    }
    if (template_file != nullptr && file.kind() && file.kind() == template_file->kind()) {
        edit.role = Role::Ready; // It has its final header and palette already.
    }
    edit.is_final = true;
    return edit;
}

std::vector<Finding> Releases::missing() const {
    if (!exist() || inputs_.is_one_edit) {
        return {};
    }
    std::set<const Listed*> seen;
    for (const Item& file : inputs_.edits.items) {
        std::ranges::copy(list_.find_all(file.name()), std::inserter(seen, seen.end()));
    }
    std::vector<Finding> missing;
    for (const Listed* line : list_.all()) {
        if (!seen.contains(line)) {
            missing.push_back(
                {line->file,
                 join(list_.root(), line->file) + ": it is missing: download the release again",
                 true});
        }
    }
    return missing;
}

} // namespace lazuli::command
