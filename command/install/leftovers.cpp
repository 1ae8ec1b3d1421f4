#include "install/leftovers.hpp"

#include "helpers/paths.hpp"
#include "helpers/same_file.hpp"
#include "helpers/system/renaming.hpp"
#include "report/report.hpp"

namespace lazuli::command {
namespace {

/// The drafts of new files start with it too.
constexpr std::string_view waiting_prefix = ".lazuli-";

} // namespace

std::string waiting_path(const Backup& backup, const char* kind, std::size_t number) {
    return join(backup.folder(), waiting_prefix).append(kind).append(std::to_string(number));
}

void mend_game(const std::string& game) {
    const Backup backup(game);
    if (type_of(backup.folder()) == FileType::Absent) {
        return;
    }
    for (const std::string& name : backup.names()) {
        if (const std::string path = join(game, name);
            backup.is_missing(name) && lies_in(path, game)) {
            make_folder(parent_of(path));
            rename_foreign_file(join(backup.folder(), name), path);
            say(path + ": it was missing, so it has been restored from the backup");
        }
    }
    for (const FolderEntry& entry : list_folder(backup.folder())) {
        if (entry.type == FileType::Regular && entry.name.starts_with(waiting_prefix)) {
            wait_until_released(join(backup.folder(), entry.name), backup.folder());
            remove_file(join(backup.folder(), entry.name));
        }
    }
}

void tidy_backup(const std::string& game, bool is_finished) {
    Backup backup(game);
    Lists& list = backup.list();
    std::set<const Listed*> in_use;
    for (const std::string& name : backup.names()) {
        if (const Listed* line = list.find(name)) {
            in_use.insert(is_finished ? list.set({line->file, line->replaces, line->hash}) : line);
        }
    }
    list.erase_if([&](const Listed& line) { return !in_use.contains(&line); });
    list.save(Lists::IfEmpty::Remove);
    for (const std::string& folder : backup.folders()) {
        remove_if_empty(join(backup.folder(), folder));
    }
    if (in_use.empty() && !remove_if_empty(backup.folder()) &&
        type_of(backup.folder()) != FileType::Absent) {
        throw FileError(backup.folder(), std::string("it holds files that its list does not name, "
                                                     "so it stays. If they are the game's, ") +
                                             backup_list.remedy);
    }
}

} // namespace lazuli::command
