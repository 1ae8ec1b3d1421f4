#include "helpers/system/terminal.hpp"

#include "helpers/system/file.hpp"

#include <lazuli/error.hpp>

#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace lazuli {

std::vector<std::string> command_line(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

std::string path_from_user(std::string word) {
    return word;
}

std::string path_for_user(std::string path) {
    return path;
}

std::vector<std::string> expand_wildcards(const std::string& path) {
    return {path};
}

void print(std::string_view text) {
    File output = File::standard_output();
    output.write(bytes_of(text));
    output.close();
}

void print_error(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

bool standard_error_is_a_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

bool has_its_own_window() {
    return false;
}

void wait_for_a_key() {
    std::getchar();
}

std::string quoted_for_shell(const std::string& word) {
    const auto is_plain = [](char letter) {
        return (letter & 0x80) != 0 || (letter >= '+' && letter <= ':') || letter == '_' ||
               ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
    };
    const bool is_printable = printable(word) == word;
    if (is_printable && !word.empty() && std::ranges::all_of(word, is_plain)) {
        return word;
    }
    // Messages spell what cannot be printed as \xNN, which $'...' reads back.
    std::string text = is_printable ? "'" : "$'";
    for (const char letter : word) {
        if (letter == '\'') {
            text += is_printable ? "'\\''" : "\\'";
        } else {
            text.append(letter == '\\' && !is_printable ? 2 : 1, letter);
        }
    }
    return text + "'";
}

ShellCommands shell_commands() {
    return {.convert = "convert", .mogrify = "mogrify", .move = "mv", .has_the_coder = true};
}

} // namespace lazuli
