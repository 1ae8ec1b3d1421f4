// The command line. Only command_line.cpp includes its parser, which takes long to compile.
#pragma once

#include "files/writer.hpp"
#include "pictures/conversion.hpp"

namespace CLI {
class App;
}

namespace lazuli::command {

/// Returns whether all went well, and has named what did not.
bool run_command_line(const std::vector<std::string>& words);

struct CommandLine;

/// Adds a subcommand to the command line, and then its arguments and options. Each of those fills
/// in the variable that it is given.
class Subcommand {
public:
    /// Each example is a whole line.
    Subcommand(CommandLine& line, const char* name, const char* meaning,
               const std::vector<std::string>& examples);

    /// Returns the job that `run` gets if the user chooses this subcommand.
    template <typename Job>
    Job& runs(bool (*run)(const Job&)) {
        const auto job = std::make_shared<Job>();
        set_work([job, run] { return run(*job); });
        return *job;
    }

    void add_path(const char* name, std::string& path, const char* meaning);
    void add_paths(const char* name, std::vector<std::string>& paths, const char* meaning);
    /// Adds "INPUT... OUTPUT".
    void add_paths_and_output(std::vector<std::string>& paths, const char* meaning,
                              std::string& output, const char* meaning_of_output);
    struct Path {
        const char* name;
        std::string& value;
        const char* meaning;
    };
    /// The first may be left out, and then stays empty.
    void add_two_or_three_paths(const Path& first, const Path& second, const Path& third);
    void add_flag(const char* name, bool& is_given, const char* meaning);
    /// An option with a value, which the help calls `value_name`.
    void add_option(const char* name, const char* value_name, const std::string& meaning,
                    const std::function<void(const std::string&)>& take);
    void needs(const char* option, const char* other);
    void excludes(const char* option, const char* other);

    // The options that several subcommands have.
    void add_small(Effort& effort);
    void add_indexed(bool& exports_indexed);
    void add_force(IfExists& if_exists);
    /// Call it after add_force().
    void add_skip_existing(IfExists& if_exists);
    void add_true_color(bool& allows_true_color);
    void add_any_version(bool& accepts_any_version);
    void add_json(bool& as_json);
    void add_jobs(unsigned& threads);

private:
    void set_work(std::function<bool()> work);

    CommandLine& line_;
    CLI::App& command_;
};

// Each of these has a file of its own.
void add_check(CommandLine& line);
void add_convert(CommandLine& line);
void add_diff(CommandLine& line);
void add_export(CommandLine& line);
void add_extract(CommandLine& line);
void add_info(CommandLine& line);
void add_install(CommandLine& line);
void add_patch(CommandLine& line);
void add_uninstall(CommandLine& line);
void add_update(CommandLine& line);

} // namespace lazuli::command
