#include "commands.hpp"
#include "folders/tree.hpp"
#include "folders/workers.hpp"
#include "helpers/signals.hpp"
#include "messages/report.hpp"

#include <CLI/CLI.hpp>

namespace lazuli::command {
namespace {

constexpr const char* convert_examples = "  lazuli convert in.lzp in.ora\n"
                                         "  lazuli convert game/ png/\n"
                                         "  lazuli convert --template game/ png/ patched/\n";
constexpr const char* extract_examples = "  lazuli extract in.lzp parts/\n";
constexpr const char* info_examples = "  lazuli info in.lzp\n";

// CLI11 takes "++" for the end of a subcommand and "[a,b]" for a list, and after "--" still looks
// for options. So such words get a mark in front, which their option takes off again.
constexpr char literal_mark = '\x01';

/// In CLI11's order.
std::vector<std::string> words_of(std::span<char*> arguments) {
    std::vector<std::string> words;
    bool options_ended = false;
    for (const std::string word : arguments) {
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
        ->transform(unmarked)
        ->check(refuse_empty)
        ->type_name("");
}

void add_writing_flags(CLI::App& command, ConvertArguments& arguments) {
    command.add_flag_callback(
        "--small", [&] { arguments.effort = Effort::Small; }, "Make smaller PNG files, slowly");
    CLI::Option* skip = command.add_flag_callback(
        "--skip-existing", [&] { arguments.if_there = IfThere::Skip; },
        "Leave existing files as they are");
    command
        .add_flag_callback(
            "-f,--force", [&] { arguments.if_there = IfThere::Replace; },
            "Replace existing files, but never an input")
        ->excludes(skip);
}

CLI::App* add_convert(CLI::App& app, ConvertArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("convert", "Convert a picture, or a folder or archive of them");
    add_path(command, "INPUT", arguments.input,
             "An LZP, CZ or PNG file, a folder, an archive, or -")
        ->required();
    add_path(command, "OUTPUT", arguments.output,
             "A file, whose extension chooses the format, a folder, or -")
        ->required();
    add_path(command, "--template", arguments.original,
             "Give CZ files the header and palette of this file, or of their namesakes in this "
             "folder or archive")
        ->type_name("ORIGINAL");
    const auto keep_list = [&](const std::string& list) { arguments.show = unmarked(list); };
    command
        .add_option_function<std::string>(
            "--show", keep_list,
            "Show these layers: indices from 0, ranges and names, between commas")
        ->type_name("LIST");
    const auto choose_target = [&](const std::string& name) {
        arguments.to = target_named(name);
        if (!arguments.to) {
            throw UsageError("--to cannot be \"" + name + "\": use " + target_names);
        }
    };
    command.add_option_function<std::string>("--to", choose_target, target_names)
        ->type_name("FORMAT");
    command
        .add_option("-j,--jobs", arguments.jobs,
                    "Convert N files at a time; by default, one on each core")
        ->check(CLI::Range(1U, 65'535U).description(""))
        ->type_name("N");
    add_writing_flags(command, arguments);
    command.footer(std::string("Examples:\n") + convert_examples);
    return &command;
}

bool run(std::span<char*> words) {
    CLI::App app("Converts and inspects LazPaint (LZP) and LUCA System (CZ) pictures.", "lazuli");
    app.set_version_flag("--version", "lazuli " LAZULI_VERSION);
    app.require_subcommand(0, 1);

    ConvertArguments arguments;
    arguments.jobs = core_count();
    const CLI::App* converting = add_convert(app, arguments);

    CLI::App* extracting =
        app.add_subcommand("extract", "Unpack a document's layers and originals, or an archive");
    add_path(*extracting, "FILE", arguments.input, "An LZP file or a PAK archive")->required();
    add_path(*extracting, "FOLDER", arguments.output, "Where it all goes")->required();
    add_writing_flags(*extracting, arguments);
    extracting->footer(std::string("Examples:\n") + extract_examples);

    std::vector<std::string> files;
    bool as_json = false;
    CLI::App* informing = app.add_subcommand("info", "Show headers, layers, originals and entries");
    add_path(*informing, "FILE", files, "LZP, CZ, PNG or PAK files")->required();
    informing->add_flag("--json", as_json, "Print one JSON object a line");
    informing->footer(std::string("Examples:\n") + info_examples);
    app.footer(std::string("Examples:\n") + convert_examples + extract_examples + info_examples);

    try {
        app.parse(words_of(words));
    } catch (const CLI::Success& request) {
        return app.exit(request) == 0;
    } catch (const CLI::ParseError& error) {
        std::string message = error.what();
        std::erase(message, literal_mark);
        throw UsageError(message);
    }

    if (converting->parsed()) {
        return is_tree(arguments.input) ? convert_folder(arguments) : convert_file(arguments);
    }
    if (extracting->parsed()) {
        return extract(arguments.input, arguments.output, arguments.effort, arguments.if_there);
    }
    if (informing->parsed()) {
        return print_info(files, as_json);
    }
    throw UsageError("expected convert, extract or info");
}

} // namespace
} // namespace lazuli::command

int main(int argc, char** argv) {
    using namespace lazuli::command;
    lazuli::handle_signals("\nlazuli: interrupted; each file that was written is whole\n");
    try {
        return run({argv + std::min(argc, 1), argv + argc}) ? 0 : 1;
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
