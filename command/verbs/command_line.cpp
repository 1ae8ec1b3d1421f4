#include "verbs/command_line.hpp"

#include "helpers/system/resources.hpp"
#include "helpers/system/terminal.hpp"
#include "report/report.hpp"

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

void as_path(CLI::Option* option) {
    const auto refuse_empty = [](const std::string& value) {
        return value.empty() ? "it is empty" : "";
    };
    option->transform([](const std::string& word) { return path_from_user(unmarked(word)); })
        ->check(refuse_empty)
        ->type_name("")
        ->required();
}

/// Adds a flag that gives `field` this value.
template <typename Value>
void add_choice(CLI::App& command, const char* name, Value& field, Value value,
                const char* meaning) {
    command.add_flag_callback(
        name, [&field, value] { field = value; }, meaning);
}

std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& patterns) {
    std::vector<std::string> paths;
    for (const std::string& pattern : patterns) {
        std::ranges::move(expand_wildcards(pattern), std::back_inserter(paths));
    }
    return paths;
}

} // namespace

struct CommandLine {
    CLI::App app{
        "Converts and inspects the pictures of LazPaint (LZP) and of LUCA System games (CZ).",
        "lazuli"};
    std::function<bool()> chosen_work{};
};

Subcommand::Subcommand(CommandLine& line, const char* name, const char* meaning,
                       const std::vector<std::string>& examples)
    : line_(line), command_(*line.app.add_subcommand(name, meaning)) {
    std::string text;
    for (const std::string& example : examples) {
        text.append("  ").append(example).append("\n");
    }
    command_.footer("Examples:\n" + text);
    line.app.footer(line.app.get_footer() + text);
}

void Subcommand::set_work(std::function<bool()> work) {
    command_.callback([&line = line_, work = std::move(work)] { line.chosen_work = work; });
}

void Subcommand::add_path(const char* name, std::string& path, const char* meaning) {
    as_path(command_.add_option(name, path, meaning));
}

void Subcommand::add_paths(const char* name, std::vector<std::string>& paths, const char* meaning) {
    const auto keep = [&](const std::vector<std::string>& patterns) {
        paths = with_wildcards_expanded(patterns);
    };
    as_path(command_.add_option_function<std::vector<std::string>>(name, keep, meaning));
}

void Subcommand::add_paths_and_output(std::vector<std::string>& paths, const char* meaning,
                                      std::string& output, const char* meaning_of_output) {
    // CLI11 gives every word to the list, whose last one is the output.
    const auto keep = [&](std::vector<std::string> words) {
        if (words.size() < 2) {
            throw CLI::RequiredError("OUTPUT");
        }
        output = words.back();
        words.pop_back();
        paths = with_wildcards_expanded(words);
    };
    as_path(command_.add_option_function<std::vector<std::string>>("INPUT", keep, meaning));
    // This one is only for the help, but newer versions of CLI11 insist on a value for it.
    CLI::Option* last =
        command_.add_option("OUTPUT", CLI::callback_t(), meaning_of_output)->required();
    command_.preparse_callback([last](std::size_t /*words*/) { last->add_result(""); });
}

void Subcommand::add_two_or_three_paths(const Path& first, const Path& second, const Path& third) {
    // CLI11 gives the words out from the left, so two words must be moved on by one place.
    const auto add = [&](const Path& path) {
        CLI::Option* option = command_.add_option(path.name, path.value, path.meaning);
        as_path(option);
        return option;
    };
    add(first)->required(false);
    CLI::Option* middle = add(second);
    CLI::Option* last = add(third);
    middle->each([last](const std::string& /*word*/) { last->required(false); });
    command_.parse_complete_callback([first, second, third] {
        if (third.value.empty()) {
            third.value = std::exchange(second.value, std::exchange(first.value, ""));
        }
    });
}

void Subcommand::add_flag(const char* name, bool& is_given, const char* meaning) {
    command_.add_flag(name, is_given, meaning);
}

void Subcommand::add_option(const char* name, const char* value_name, const std::string& meaning,
                            const std::function<void(const std::string&)>& take) {
    const auto take_unmarked = [take](const std::string& word) { take(unmarked(word)); };
    command_.add_option_function<std::string>(name, take_unmarked, meaning)->type_name(value_name);
}

void Subcommand::needs(const char* option, const char* other) {
    command_.get_option(option)->needs(command_.get_option(other));
}

void Subcommand::excludes(const char* option, const char* other) {
    command_.get_option(option)->excludes(command_.get_option(other));
}

void Subcommand::add_small(Effort& effort) {
    add_choice(command_, "--small", effort, Effort::Small,
               "Make smaller PNG files, which takes longer");
}

void Subcommand::add_indexed(bool& exports_indexed) {
    add_flag("--indexed", exports_indexed,
             "Give the PNG file of an indexed picture a palette, in place of RGBA");
}

void Subcommand::add_force(IfExists& if_exists) {
    add_choice(command_, "-f,--force", if_exists, IfExists::Replace,
               "Replace existing files, but no input and no layered painting");
    // CLI11 calls the options in the order in which they were added, so this one has the last word.
    add_choice(command_, "--discard-layers", if_exists, IfExists::ReplaceEvenLayers,
               "Replace a layered painting too, which destroys its layers and their originals");
    needs("--discard-layers", "--force");
}

void Subcommand::add_skip_existing(IfExists& if_exists) {
    add_choice(command_, "--skip-existing", if_exists, IfExists::Skip,
               "Leave existing files as they are");
    excludes("--skip-existing", "--force");
}

void Subcommand::add_true_color(bool& allows_true_color) {
    add_flag("--true-color", allows_true_color,
             "Store an edit with 32 bits if it does not fit its palette");
}

void Subcommand::add_any_version(bool& accepts_any_version) {
    add_flag("--any-version", accepts_any_version,
             "Accept edits or a release that were made for another version of the game");
}

void Subcommand::add_json(bool& as_json) {
    add_flag("--json", as_json, "Print one JSON object on each line");
}

void Subcommand::add_jobs(unsigned& threads) {
    threads = core_count();
    command_
        .add_option("-j,--jobs", threads,
                    "Work on N files at a time; the default is one for each processor core")
        ->check(CLI::Range(1U, 65'535U).description(""))
        ->type_name("N");
}

bool run_command_line(const std::vector<std::string>& words) {
    CommandLine line;
    CLI::App& app = line.app;
    app.set_version_flag("--version", "lazuli " LAZULI_VERSION);
    app.require_subcommand(0, 1);
    app.allow_windows_style_options(false); // "/game" is a path on every system.
    app.footer("Examples:\n");
    for (const auto add : {add_convert, add_export, add_diff, add_install, add_uninstall, add_patch,
                           add_update, add_extract, add_info, add_check}) {
        add(line);
    }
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
    if (!line.chosen_work) {
        throw UsageError("expected convert, export, diff, install, uninstall, patch, update, "
                         "extract, info or check");
    }
    return line.chosen_work();
}

} // namespace lazuli::command
