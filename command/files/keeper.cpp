#include "files/keeper.hpp"

#include "helpers/keeping.hpp"
#include "helpers/paths.hpp"
#include "report/report.hpp"

namespace lazuli::command {

Keeper::Keeper(const Lists& list) : top_{.path = list.root()} {
    if (const Lists::Place* place = list.place_of("")) {
        top_ = {.path = place->path, .prefix = place->prefix};
    }
}

std::string Keeper::replace(const Item& file, const std::string& name, const Filler& fill) {
    std::string kept = place_for(file, name);
    replace_and_keep(file.path(), fill, kept);
    return kept;
}

std::string Keeper::remove(const Item& file, const std::string& name) {
    std::string kept = place_for(file, name);
    move_away(file.path(), kept);
    return kept;
}

std::string Keeper::place_for(const Item& file, const std::string& name) {
    static_cast<void>(file.open()); // This throws if the file was saved since it was compared.
    const std::lock_guard lock(mutex_);
    for (unsigned number = 1; folder_.empty(); ++number) {
        const std::string folder = join(join(top_.path, before_update), std::to_string(number));
        if (type_of(folder, Links::DoNotFollow) == FileType::Absent) {
            make_folder(folder);
            folder_ = folder;
            say("each file that is replaced or removed is kept in " + folder);
        }
    }
    std::string kept = join(folder_, join(top_.prefix, name));
    make_folder(parent_of(kept));
    return kept;
}

} // namespace lazuli::command
