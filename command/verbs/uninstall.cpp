// Gives a game its own files back.
#include "install/installation.hpp"
#include "report/report.hpp"
#include "verbs/command_line.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

struct UninstallJob {
    std::string game{};
};

bool has_files_of_a_game(const std::string& folder) {
    return std::ranges::any_of(list_files(folder).items, [](const Item& file) {
        return is_named_pak(file) || file.kind() == Input::Kind::Cz;
    });
}

bool run_uninstall(const UninstallJob& job) {
    Installation installation(job.game);
    if (type_of(installation.backup().folder()) != FileType::Absent) {
        say(counted(installation.change_to({}, 1).size(), "file", "files") + " restored");
    } else if (has_files_of_a_game(job.game)) {
        say("nothing is installed in " + job.game);
    } else {
        throw FileError(job.game, "it is not the folder of a game, since it has no archive and no "
                                  "CZ picture");
    }
    return true;
}

} // namespace

void add_uninstall(CommandLine& line) {
    Subcommand command(line, "uninstall", "Give the game its own files back, and remove the backup",
                       {"lazuli uninstall game/"});
    UninstallJob& job = command.runs(run_uninstall);
    command.add_path("GAME", job.game, "The folder of the game");
}

} // namespace lazuli::command
