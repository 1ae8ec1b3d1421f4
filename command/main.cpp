#include "commands.hpp"
#include "helpers/system/closed_streams.hpp"
#include "helpers/system/renaming.hpp"
#include "helpers/system/resources.hpp"
#include "helpers/system/signals.hpp"
#include "helpers/system/terminal.hpp"
#include "messages/report.hpp"

#include <CLI/CLI.hpp>

#include <sstream>

namespace lazuli::command {
namespace {

constexpr const char* convert_examples =
    "  lazuli convert --template untouched/ pictures/ patched/\n"
    "  lazuli convert in.lzp in.ora\n";
constexpr const char* diff_examples = "  lazuli diff untouched/ pictures/\n";
constexpr const char* extract_examples = "  lazuli extract in.lzp parts/\n";
constexpr const char* info_examples = "  lazuli info in.lzp\n";

std::string export_examples() {
    return std::string("  ") + shell_commands().copy_folder + " game untouched\n" +
           "  lazuli convert untouched/ pictures/\n";
}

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

CLI::Option* add_path(CLI::App& command, const char* name, auto& path, const char* meaning) {
    const auto refuse_empty = [](const std::string& value) {
        return value.empty() ? "it is empty" : "";
    };
    return command.add_option(name, path, meaning)
        ->transform([](const std::string& word) { return path_from_user(unmarked(word)); })
        ->check(refuse_empty)
        ->type_name("");
}

void set_examples(CLI::App& command, std::initializer_list<std::string> examples) {
    std::string footer = "Examples:\n";
    for (const std::string& lines : examples) {
        footer += lines;
    }
    command.footer(footer);
}

void add_writing_flags(CLI::App& command, Arguments& arguments) {
    command.add_flag_callback(
        "--small", [&] { arguments.effort = Effort::Small; },
        "Make smaller PNG files, which takes longer");
    CLI::Option* skip = command.add_flag_callback(
        "--skip-existing", [&] { arguments.if_exists = IfExists::Skip; },
        "Leave existing files as they are");
    command
        .add_flag_callback(
            "-f,--force", [&] { arguments.if_exists = IfExists::Replace; },
            "Replace existing files, but never an input")
        ->excludes(skip);
}

void add_jobs_option(CLI::App& command, Arguments& arguments) {
    command
        .add_option("-j,--jobs", arguments.jobs,
                    "Work on N files at a time; the default is one for each processor core")
        ->check(CLI::Range(1U, 65'535U).description(""))
        ->type_name("N");
}

void add_json_flag(CLI::App& command, Arguments& arguments) {
    command.add_flag("--json", arguments.as_json, "Print one JSON object on each line");
}

const CLI::App& add_convert(CLI::App& app, Arguments& arguments) {
    CLI::App& command = *app.add_subcommand(
        "convert", "Convert pictures, export them from a game, or make a patch of your edits");
    add_path(command, "INPUT", arguments.input,
             "An LZP, CZ or PNG file, a folder, an archive, or - for standard input")
        ->required();
    add_path(command, "OUTPUT", arguments.output,
             "A file, whose extension chooses the format, a folder, or - for standard output")
        ->required();
    CLI::Option* template_path = add_path(command, "--template", arguments.template_path,
                                          "Put the edits in INPUT into the files of GAME. Name an "
                                          "untouched copy of the game, one archive, or one CZ file")
                                     ->type_name("GAME");
    command
        .add_flag("--loose", arguments.is_loose,
                  "Write only the changed entries, each as a file, in place of whole archives")
        ->needs(template_path);
    CLI::Option* update = add_path(command, "--update-from", arguments.old_game,
                                   "OUTPUT is an export of OLD_GAME: bring it up to date with the "
                                   "new game in INPUT, and keep every edit")
                              ->type_name("OLD_GAME");
    const auto keep_list = [&](const std::string& list) { arguments.show = unmarked(list); };
    command
        .add_option_function<std::string>(
            "--show", keep_list,
            "Show only these layers, by name or by number from 0, as in Sky,2-3")
        ->type_name("LIST");
    const auto choose_target = [&](const std::string& name) {
        arguments.to = target_named(name);
        if (!arguments.to) {
            throw UsageError("--to cannot be \"" + name + "\": use " + target_names);
        }
    };
    command
        .add_option_function<std::string>("--to", choose_target,
                                          std::string("The format to write: ") + target_names)
        ->type_name("FORMAT");
    add_jobs_option(command, arguments);
    add_writing_flags(command, arguments);
    for (const char* other : {"--template", "--show", "--to", "--skip-existing"}) {
        update->excludes(other);
    }
    set_examples(command, {export_examples(), convert_examples});
    return command;
}

const CLI::App& add_diff(CLI::App& app, Arguments& arguments) {
    CLI::App& command = *app.add_subcommand("diff", "List the pictures and entries that differ");
    add_path(command, "OLD", arguments.template_path, "An untouched copy of a game, or one archive")
        ->required();
    add_path(command, "NEW", arguments.input, "A folder of edits, or another version of OLD")
        ->required();
    add_json_flag(command, arguments);
    add_jobs_option(command, arguments);
    set_examples(command, {diff_examples});
    return command;
}

const CLI::App& add_extract(CLI::App& app, Arguments& arguments) {
    CLI::App& command = *app.add_subcommand(
        "extract", "Unpack the entries of an archive, or the layers and originals of an LZP file");
    add_path(command, "FILE", arguments.input, "A PAK archive or an LZP file")->required();
    add_path(command, "FOLDER", arguments.output, "The folder to unpack it into")->required();
    add_writing_flags(command, arguments);
    set_examples(command, {extract_examples});
    return command;
}

const CLI::App& add_info(CLI::App& app, Arguments& arguments, std::vector<std::string>& files) {
    CLI::App& command =
        *app.add_subcommand("info", "Show a picture's header and layers, or an archive's entries");
    add_path(command, "FILE", files, "LZP, CZ, PNG or PAK files")->required();
    add_json_flag(command, arguments);
    set_examples(command, {info_examples});
    return command;
}

bool run(const std::vector<std::string>& words) {
    CLI::App app(
        "Converts and inspects the pictures of LazPaint (LZP) and of LUCA System games (CZ).",
        "lazuli");
    app.set_version_flag("--version", "lazuli " LAZULI_VERSION);
    app.require_subcommand(0, 1);
    app.allow_windows_style_options(false); // "/game" is a path on every system.

    Arguments arguments;
    arguments.jobs = core_count();
    std::vector<std::string> files;
    const CLI::App& convert_command = add_convert(app, arguments);
    const CLI::App& diff_command = add_diff(app, arguments);
    const CLI::App& extract_command = add_extract(app, arguments);
    const CLI::App& info_command = add_info(app, arguments, files);
    set_examples(
        app, {export_examples(), diff_examples, convert_examples, extract_examples, info_examples});

    try {
        app.parse(words_of(words));
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text, text);
        print(text.str());
        return true;
    } catch (const CLI::ParseError& error) {
        std::string message = error.what();
        std::erase(message, literal_mark);
        throw UsageError(message);
    }

    if (convert_command.parsed()) {
        return !arguments.old_game.empty()        ? update_export(arguments)
               : !arguments.template_path.empty() ? make_patch(arguments)
                                                  : convert_pictures(arguments);
    }
    if (diff_command.parsed()) {
        return print_differences(arguments);
    }
    if (extract_command.parsed()) {
        return extract(arguments);
    }
    if (info_command.parsed()) {
        return print_info(files, arguments.as_json);
    }
    throw UsageError("expected convert, diff, extract or info");
}

} // namespace
} // namespace lazuli::command

int main(int argc, char** argv) {
    using namespace lazuli::command;
    lazuli::handle_signals("\nlazuli: interrupted; every file that was written is whole\n");
    lazuli::report_waits_to(say);
    lazuli::keep_freed_memory();
    try {
        lazuli::reserve_closed_streams();
        const std::vector<std::string> words = lazuli::command_line(argc, argv);
        if (words.empty() && lazuli::has_its_own_window()) {
            lazuli::print_error(
                "Lazuli is a command-line program. Open a Command Prompt in this folder, and "
                "type:\n\n  lazuli --help\n\nPress any key to close this window.\n");
            lazuli::wait_for_a_key();
            return 2;
        }
        return run(words) ? 0 : 1;
    } catch (const UsageError& error) {
        say(std::string(error.what()) + " (see --help)");
        return 2;
    } catch (const std::bad_alloc&) {
        say("out of memory");
    } catch (const std::exception& error) {
        say(error.what());
    }
    return 1;
}
