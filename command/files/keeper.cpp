#include "files/keeper.hpp"

#include "files/listing.hpp"
#include "helpers/keeping.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "report/report.hpp"

namespace lazuli::command {

void Keeper::replace(const Item& file, const Content& content) {
    const auto fill = [&](const Sink& sink) { content.write_to(sink); };
    replace_and_keep(file.path(), fill, place_for(file));
}

void Keeper::remove(const Item& file) {
    move_away(file.path(), place_for(file));
}

std::string Keeper::place_for(const Item& file) {
    static_cast<void>(file.open()); // This throws if the file was saved since it was compared.
    const std::lock_guard lock(mutex_);
    for (unsigned number = 1; folder_.empty(); ++number) {
        const std::string folder = join(join(edits_, before_update), std::to_string(number));
        if (type_of(folder, Links::DoNotFollow) == FileType::Absent) {
            make_folder(folder);
            folder_ = folder;
            say("each file that is replaced or removed is kept in " + folder);
        }
    }
    make_folder(parent_of(join(folder_, file.name())));
    return join(folder_, file.name());
}

} // namespace lazuli::command
