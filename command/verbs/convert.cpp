// Converts pictures to another format.
#include "files/batch.hpp"
#include "helpers/paths.hpp"
#include "helpers/system/terminal.hpp"
#include "verbs/command_line.hpp"

namespace lazuli::command {
namespace {

struct ConvertJob {
    Batch batch{};
    std::optional<Target> to{};
};

/// The format for one input, which the name of its output file gives.
Target target_of_output(const std::string& input, const std::string& output) {
    if (const auto target = target_of_extension(output)) {
        return *target;
    }
    if (input != "-" && type_of(input) == FileType::Absent && !Archive::is_at(parent_of(input))) {
        // It may be a mistyped folder, whose output needs no extension.
        throw FileError(input, "No such file or directory");
    }
    // Windows has no coder, and ImageMagick needs a file with the right extension.
    const bool coder_can_read_it = shell_commands().has_the_coder && target_of_extension(input) &&
                                   type_of(input) == FileType::Regular;
    if (const std::string advice = advice_for_other_format(input, output, coder_can_read_it);
        !advice.empty()) {
        throw UsageError(output + " does not name a format that Lazuli writes", advice);
    }
    throw UsageError(
        output + " does not name a format. Give it an extension, or use --to. The formats are " +
        target_names);
}

bool run_convert(const ConvertJob& job) {
    Batch batch = job.batch;
    if (batch.inputs.size() > 1 && !names_a_folder(batch.output)) {
        throw UsageError("with several inputs, the last argument must be a folder, and " +
                         batch.output + " is none; end it with a slash to have it made");
    }
    const bool is_one_file = batch.is_one_file();
    batch.recipe.expects_layers = is_one_file;
    batch.recipe.target = !job.to && is_one_file && !names_a_folder(batch.output)
                              ? target_of_output(batch.inputs[0], batch.output)
                              : job.to.value_or(Target());
    const std::optional<Tally> tally = convert_batch(batch);
    if (tally && !is_one_file) {
        say(tally->of_conversion());
    }
    return tally && tally->failed == 0;
}

} // namespace

void add_convert(CommandLine& line) {
    Subcommand command(line, "convert",
                       "Convert pictures, or folders of pictures, to another format",
                       {"lazuli convert in.lzp in.ora"});
    ConvertJob& job = command.runs(run_convert);
    Batch& batch = job.batch;
    command.add_paths_and_output(
        batch.inputs, "LZP, CZ or PNG files, folders or archives, or - for standard input",
        batch.output,
        "A file, whose extension chooses the format, a folder, or - for standard output");
    command.add_option("--show", "LIST",
                       "Show only these layers, by name or by number from 0, as in Sky,2-3",
                       [&](const std::string& list) { batch.recipe.show = list; });
    const auto choose_target = [&](const std::string& name) {
        job.to = target_named(name);
        if (!job.to) {
            throw UsageError("--to cannot be \"" + name + "\": use " + target_names);
        }
    };
    command.add_option("--to", "FORMAT", std::string("The format to write: ") + target_names,
                       choose_target);
    command.add_flag("--rescue", batch.recipe.rescues,
                     "Save all that is whole in a damaged LZP file, and name what is lost");
    command.add_jobs(batch.threads);
    command.add_small(batch.recipe.effort);
    command.add_force(batch.if_exists);
    command.add_skip_existing(batch.if_exists);
}

} // namespace lazuli::command
