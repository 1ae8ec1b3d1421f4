#include "game/patch_list.hpp"

#include "files/output.hpp"
#include "helpers/paths.hpp"

namespace lazuli::command {
namespace {

/// Drops the lines of files that are gone.
void keep_only(Lists& list, const Listing& files) {
    std::set<const Listed*> present;
    for (const Item& file : files.items) {
        present.insert(list.find(file.name()));
    }
    list.erase_if([&](const Listed& line) { return !present.contains(&line); });
}

} // namespace

bool Destination::is_a_folder(const PatchInputs& inputs) const {
    return is_release || (inputs.game ? !inputs.is_for_one_archive() : !inputs.is_one_edit);
}

PatchList::PatchList(const PatchInputs& inputs, const Destination& output)
    : is_folder_(output.is_a_folder(inputs)),
      is_one_edit_(inputs.is_one_edit), files_{is_folder_ || names_a_folder(output.path)
                                                   ? output.path
                                                   : folder_of(output.path)} {
    if (!is_folder_) {
        if (output.path != "-" && type_of(output.path) != FileType::PipeOrDevice) {
            list_ = Lists(patch_list, files_);
        }
        return;
    }
    if (type_of(output.path) == FileType::Folder) {
        files_ = list_files(output.path, {inputs.edits.root, inputs.game ? inputs.game->files().root
                                                                         : inputs.edits.root});
    }
    const auto read = [&](const ListKind& kind) {
        Lists list(kind, files_);
        keep_only(list, files_);
        list.cover_all();
        return list;
    };
    list_ = read(patch_list);
    release_ = output.is_release ? read(release_list) : Lists();
}

std::string PatchList::name_of(const std::string& path) const {
    return is_folder_ ? name_below(files_.root, path) : file_name_of(path);
}

bool PatchList::lists(const std::string& path, const std::string& hash) const {
    const std::lock_guard lock(mutex_);
    for (const Lists* list : {&list_, &release_}) {
        for (const Listed* line : list->find_all(name_of(path))) {
            if (line->has_made(hash)) {
                return true;
            }
        }
    }
    return false;
}

bool PatchList::has_written(const std::string& path) const {
    const std::string name = name_of(path);
    return (list_.find(name) != nullptr || release_.find(name) != nullptr) &&
           lists(path, hash_text_of(Item::at(path)));
}

void PatchList::check_the_way(const std::string& path, const Item& own,
                              const Filler& result) const {
    if (list_.has_no_list() || type_of(path) != FileType::Regular) {
        return;
    }
    const Content old(Item::at(path));
    if (const std::string hash = hash_text(old.hash());
        !lists(path, hash) && old != Content(own) && hash != hash_text(result)) {
        throw FileError(path, "exists already, and is not a file that Lazuli has written here, or "
                              "has been changed since: move it out of the way");
    }
}

void PatchList::add(const std::string& path, const std::string& replaces, const Hash& hash) {
    const std::lock_guard lock(mutex_);
    added_.push_back(*list_.set({name_of(path), replaces, hash_text(hash)}));
}

void PatchList::remove(const std::string& path) {
    const std::string name = name_of(path);
    remove_file(path);
    removed_.insert({list_.find(name), release_.find(name)});
    for (std::string folder = parent_of(name);
         !folder.empty() && remove_if_empty(join(files_.root, folder));) {
        folder = parent_of(folder);
    }
}

void PatchList::save() {
    list_.save(Lists::IfEmpty::Remove);
}

void PatchList::finish_release() {
    // A single edit says nothing about the other files.
    release_.erase_if(
        [&](const Listed& line) { return !is_one_edit_ || removed_.contains(&line); });
    for (const Listed& line : added_) {
        release_.set(line);
    }
    release_.save(Lists::IfEmpty::Keep);
    list_.erase_if([&](const Listed& line) {
        return removed_.contains(&line) || release_.find(line.file) != nullptr;
    });
    save();
}

} // namespace lazuli::command
