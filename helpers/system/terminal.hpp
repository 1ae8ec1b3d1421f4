// The user's terminal and shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lazuli {

/// The words of the command line in UTF-8, without the program's name.
std::vector<std::string> command_line(int argc, char** argv);
/// A path that the user has typed, in the form that paths.hpp describes.
std::string path_from_user(std::string word);
/// The reverse, for a command that the user is to paste.
std::string path_for_user(std::string path);
/// The files that a pattern such as "*.PAK" means, where the shell has not expanded it.
std::vector<std::string> expand_wildcards(const std::string& path);

/// Writes text to standard output, or throws.
void print(std::string_view text);
/// Writes text to standard error. A failure is ignored, since there is nowhere to report it.
void print_error(std::string_view text);
bool standard_error_is_a_terminal();

/// Whether the program was started by a double-click, in a window that closes when it ends.
bool has_its_own_window();
void wait_for_a_key();

/// `word` as the user would type it in the shell.
std::string quoted_for_shell(const std::string& word);

/// What the user types to run these programs.
struct ShellCommands {
    const char* convert; ///< ImageMagick's.
    const char* mogrify; ///< ImageMagick's.
    const char* move;    ///< Renames a file over another.
    bool has_the_coder;  ///< Whether ImageMagick can read LZP and CZ on this system.
};

ShellCommands shell_commands();

} // namespace lazuli
