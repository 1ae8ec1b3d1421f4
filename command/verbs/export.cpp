// Writes a game's pictures as PNG files.
#include "exports/export.hpp"
#include "verbs/command_line.hpp"

namespace lazuli::command {
namespace {

struct ExportJob {
    std::string game{};
    std::string folder{};
    Recipe recipe{.exports_indexed = false};
    unsigned threads = 1;
};

bool run_export(const ExportJob& job) {
    const std::optional<Tally> tally = export_game(job.game, job.folder, job.recipe, job.threads);
    if (tally) {
        say(tally->of_export());
    }
    return tally && tally->failed == 0;
}

} // namespace

void add_export(CommandLine& line) {
    Subcommand command(line, "export",
                       "Write a game's pictures as PNG files, and never replace a file",
                       {"lazuli export game/ pictures/"});
    ExportJob& job = command.runs(run_export);
    command.add_path("GAME", job.game, "A game, a folder or an archive of it, or one picture");
    command.add_path("FOLDER", job.folder, "The folder for the PNG files");
    command.add_indexed(job.recipe.exports_indexed);
    command.add_small(job.recipe.effort);
    command.add_jobs(job.threads);
}

} // namespace lazuli::command
