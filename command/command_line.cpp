// From the words of the command line to a job.
#include "helpers/system/resources.hpp"
#include "helpers/system/terminal.hpp"
#include "jobs.hpp"

#include <CLI/CLI.hpp>

#include <sstream>

namespace lazuli::command {
namespace {

// CLI11 takes "++" for the end of a subcommand and "[a,b]" for a list, and after "--" still looks
// for options. So such words get a mark in front, which their option takes off again.
constexpr char literal_mark = '\x01';

/// Returns the words in reverse order, as CLI11 wants them.
std::vector<std::string> words_of(const std::vector<std::string>& arguments) {
    std::vector<std::string> words;
    bool options_ended = false;
    for (const std::string& word : arguments) {
        if (word == "--" && !options_ended) {
            options_ended = true;
            continue;
        }
        const bool is_literal = (options_ended && !words.empty()) || word == "++" ||
                                word.starts_with('[') || word.starts_with(literal_mark);
        words.push_back(is_literal ? literal_mark + word : word);
    }
    if (!words.empty() && words.front() == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    return {words.rbegin(), words.rend()};
}

std::string unmarked(const std::string& word) {
    return word.substr(word.starts_with(literal_mark) ? 1 : 0);
}

CLI::Option* as_path(CLI::Option* option) {
    const auto refuse_empty = [](const std::string& value) {
        return value.empty() ? "it is empty" : "";
    };
    return option->transform([](const std::string& word) { return path_from_user(unmarked(word)); })
        ->check(refuse_empty)
        ->type_name("");
}

CLI::Option* add_path(CLI::App& command, const char* name, auto& path, const char* meaning) {
    return as_path(command.add_option(name, path, meaning));
}

void add_argument(CLI::App& command, const char* name, auto& path, const char* meaning) {
    add_path(command, name, path, meaning)->required();
}

/// Adds a subcommand, whose options fill in a `Line`. Its examples are also those of `app`.
template <typename Line>
std::pair<CLI::App&, Line&> add_command(CLI::App& app, std::optional<Job>& job, const char* name,
                                        const char* meaning, const std::string& examples) {
    const auto line = std::make_shared<Line>();
    CLI::App& command = *app.add_subcommand(name, meaning);
    command.footer("Examples:\n" + examples);
    app.footer(app.get_footer() + examples);
    command.callback([line, &job] { job = *line; });
    return {command, *line};
}

/// Adds a flag that gives `field` this value.
template <typename Value>
CLI::Option* add_choice(CLI::App& command, const char* name, Value& field, Value value,
                        const char* meaning) {
    return command.add_flag_callback(
        name, [&field, value] { field = value; }, meaning);
}

void add_small_flag(CLI::App& command, Effort& effort) {
    add_choice(command, "--small", effort, Effort::Small,
               "Make smaller PNG files, which takes longer");
}

CLI::Option* add_force_flags(CLI::App& command, IfExists& if_exists) {
    CLI::Option* force = add_choice(command, "-f,--force", if_exists, IfExists::Replace,
                                    "Replace existing files, but no input and no layered painting");
    // CLI11 calls the options in the order in which they were added, so this one has the last word.
    add_choice(command, "--discard-layers", if_exists, IfExists::ReplaceEvenLayers,
               "Replace a layered painting too, which destroys its layers and their originals")
        ->needs(force);
    return force;
}

void add_writing_flags(CLI::App& command, Effort& effort, IfExists& if_exists) {
    add_small_flag(command, effort);
    CLI::Option* skip = add_choice(command, "--skip-existing", if_exists, IfExists::Skip,
                                   "Leave existing files as they are");
    add_force_flags(command, if_exists)->excludes(skip);
}

void add_export_flags(CLI::App& command, Recipe& recipe) {
    command.add_flag("--indexed", recipe.exports_indexed,
                     "Give the PNG file of an indexed picture a palette, in place of RGBA");
    add_small_flag(command, recipe.effort);
}

void add_patch_flags(CLI::App& command, bool& allows_true_color, bool& accepts_any_version) {
    command.add_flag("--true-color", allows_true_color,
                     "Store an edit with 32 bits if it does not fit its palette");
    command.add_flag("--any-version", accepts_any_version,
                     "Accept a release that was made for another version of the game");
}

void add_jobs_option(CLI::App& command, unsigned& threads) {
    threads = core_count();
    command
        .add_option("-j,--jobs", threads,
                    "Work on N files at a time; the default is one for each processor core")
        ->check(CLI::Range(1U, 65'535U).description(""))
        ->type_name("N");
}

void add_json_flag(CLI::App& command, bool& as_json) {
    command.add_flag("--json", as_json, "Print one JSON object on each line");
}

std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& patterns) {
    std::vector<std::string> paths;
    for (const std::string& pattern : patterns) {
        std::ranges::move(expand_wildcards(pattern), std::back_inserter(paths));
    }
    return paths;
}

void add_inputs(CLI::App& command, const char* name, std::vector<std::string>& paths,
                const char* meaning) {
    const auto keep = [&](const std::vector<std::string>& patterns) {
        paths = with_wildcards_expanded(patterns);
    };
    as_path(command.add_option_function<std::vector<std::string>>(name, keep, meaning))->required();
}

/// Adds "INPUT... OUTPUT". CLI11 gives every word to the list, whose last one is the output.
void add_inputs_and_output(CLI::App& command, ConvertJob& job) {
    const auto keep_inputs = [&](std::vector<std::string> paths) {
        if (paths.size() < 2) {
            throw CLI::RequiredError("OUTPUT");
        }
        job.output = paths.back();
        paths.pop_back();
        job.inputs = with_wildcards_expanded(paths);
    };
    as_path(command.add_option_function<std::vector<std::string>>(
                "INPUT", keep_inputs,
                "LZP, CZ or PNG files, folders or archives, or - for standard input"))
        ->required();
    // This one is only for the help, but newer versions of CLI11 insist on a value for it.
    CLI::Option* output =
        command
            .add_option(
                "OUTPUT",
                "A file, whose extension chooses the format, a folder, or - for standard output")
            ->required();
    command.preparse_callback([output](std::size_t /*words*/) { output->add_result(""); });
}

void add_convert(CLI::App& app, std::optional<Job>& job) {
    const auto added = add_command<ConvertJob>(
        app, job, "convert", "Convert pictures, or folders of pictures, to another format",
        "  lazuli convert in.lzp in.ora\n");
    CLI::App& command = added.first;
    ConvertJob& line = added.second;
    add_inputs_and_output(command, line);
    const auto keep_list = [&](const std::string& list) { line.recipe.show = unmarked(list); };
    command
        .add_option_function<std::string>(
            "--show", keep_list,
            "Show only these layers, by name or by number from 0, as in Sky,2-3")
        ->type_name("LIST");
    const auto choose_target = [&](const std::string& name) {
        line.to = target_named(name);
        if (!line.to) {
            throw UsageError("--to cannot be \"" + name + "\": use " + target_names);
        }
    };
    command
        .add_option_function<std::string>("--to", choose_target,
                                          std::string("The format to write: ") + target_names)
        ->type_name("FORMAT");
    command.add_flag("--rescue", line.recipe.rescues,
                     "Save all that is whole in a damaged LZP file, and name what is lost");
    add_jobs_option(command, line.threads);
    add_writing_flags(command, line.recipe.effort, line.if_exists);
}

void add_export(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] = add_command<ExportJob>(
        app, job, "export", "Write a game's pictures as PNG files, and never replace a file",
        std::string("  ") + shell_commands().copy_folder + " game untouched\n" +
            "  lazuli export untouched/ pictures/\n");
    add_argument(command, "GAME", line.game,
                 "A game, a folder or an archive of it, or one picture");
    add_argument(command, "FOLDER", line.folder, "The folder for the PNG files");
    add_export_flags(command, line.recipe);
    add_jobs_option(command, line.threads);
}

void add_patch(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] =
        add_command<PatchJob>(app, job, "patch", "Put your edits into copies of a game's files",
                              "  lazuli patch untouched/ pictures/ patched/\n");
    add_argument(command, "GAME", line.game,
                 "An untouched copy of the game, a folder or an archive of it, or one CZ file");
    add_argument(command, "EDITS", line.edits,
                 "Your files, each with the same path below EDITS as its template has below GAME");
    add_argument(command, "OUTPUT", line.output.path,
                 "The folder for the changed files, or the new file if GAME is a file");
    command.add_flag("--loose", line.output.is_release,
                     "Write a release: only the changed entries, each as a file");
    add_patch_flags(command, line.comparing.allows_true_color, line.accepts_any_version);
    add_force_flags(command, line.if_exists);
    add_jobs_option(command, line.comparing.threads);
}

void add_update(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] = add_command<UpdateJob>(
        app, job, "update", "Bring your export up to date with a new version of the game",
        "  lazuli update untouched/ game/ pictures/\n");
    add_argument(command, "OLD_GAME", line.old_game, "The version that you have exported");
    add_argument(command, "NEW_GAME", line.new_game, "The new version");
    add_argument(command, "EDITS", line.edits, "The folder of your export, whose edits all stay");
    add_export_flags(command, line.recipe);
    add_jobs_option(command, line.threads);
}

void add_diff(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] = add_command<DiffJob>(
        app, job, "diff", "List what a patch would change, or how two versions differ",
        "  lazuli diff --edits untouched/ pictures/\n  lazuli diff --versions untouched/ game/\n");
    add_argument(command, "OLD", line.old_path,
                 "A game, a folder or an archive of it, or a picture");
    add_argument(command, "NEW", line.new_path, "Your edits, or another version of OLD");
    CLI::Option* edits = command.add_flag("--edits", line.has_edits, "NEW holds your edits of OLD");
    command.add_flag("--versions", line.has_versions, "NEW is another version of OLD")
        ->excludes(edits);
    add_patch_flags(command, line.comparing.allows_true_color, line.accepts_any_version);
    for (const char* name : {"--true-color", "--any-version"}) {
        command.get_option(name)->needs(edits);
    }
    add_json_flag(command, line.as_json);
    add_jobs_option(command, line.comparing.threads);
}

void add_extract(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] = add_command<ExtractJob>(
        app, job, "extract",
        "Unpack the entries of an archive, or the layers and originals of an LZP file",
        "  lazuli extract in.lzp parts/\n");
    add_argument(command, "FILE", line.input, "A PAK archive, one entry of it, or an LZP file");
    add_argument(command, "FOLDER", line.folder, "The folder to unpack it into");
    add_writing_flags(command, line.effort, line.if_exists);
}

void add_info(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] = add_command<InfoJob>(
        app, job, "info", "Show a picture's header and layers, or an archive's entries",
        "  lazuli info in.lzp\n");
    add_inputs(command, "FILE", line.files, "LZP, CZ, PNG or PAK files");
    add_json_flag(command, line.as_json);
}

void add_check(CLI::App& app, std::optional<Job>& job) {
    const auto [command, line] = add_command<CheckJob>(
        app, job, "check", "Read every part of every picture, and list the damaged files",
        "  lazuli check in.lzp\n");
    add_inputs(command, "PATH", line.paths, "Pictures, folders or archives");
    add_json_flag(command, line.as_json);
    add_jobs_option(command, line.threads);
}

} // namespace

std::optional<Job> parse_command_line(const std::vector<std::string>& words) {
    CLI::App app(
        "Converts and inspects the pictures of LazPaint (LZP) and of LUCA System games (CZ).",
        "lazuli");
    app.set_version_flag("--version", "lazuli " LAZULI_VERSION);
    app.require_subcommand(0, 1);
    app.allow_windows_style_options(false); // "/game" is a path on every system.
    app.footer("Examples:\n");
    std::optional<Job> job;
    for (const auto add : {add_convert, add_export, add_diff, add_patch, add_update, add_extract,
                           add_info, add_check}) {
        add(app, job);
    }
    try {
        app.parse(words_of(words));
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text, text);
        print(text.str());
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        std::string message = error.what();
        std::erase(message, literal_mark);
        throw UsageError(message);
    }
    if (!job) {
        throw UsageError("expected convert, export, diff, patch, update, extract, info or check");
    }
    return job;
}

} // namespace lazuli::command
