#include "helpers/system/terminal.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/file_system.hpp"
#include "helpers/system/name_rules.hpp"
#include "helpers/system/windows.hpp"

#include <conio.h>

#include <algorithm>
#include <array>

namespace lazuli {
namespace {

bool is_console(HANDLE handle) {
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != FALSE;
}

/// A console takes UTF-16, whatever its code page. A file or a pipe gets UTF-8.
bool write_text(HANDLE handle, std::string_view text) {
    constexpr std::size_t most_at_once = 8 << 10; // Older consoles refuse more.
    const std::wstring wide = is_console(handle) ? to_utf16(text) : L"";
    DWORD count = 0;
    for (std::size_t at = 0; at < wide.size(); at += count) {
        std::size_t size = std::min(wide.size() - at, most_at_once);
        size -= size > 1 && IS_HIGH_SURROGATE(wide[at + size - 1]) ? 1U : 0U;
        if (WriteConsoleW(handle, &wide[at], static_cast<DWORD>(size), &count, nullptr) == FALSE ||
            count == 0) {
            return false;
        }
    }
    for (std::size_t at = 0; wide.empty() && at < text.size(); at += count) {
        const auto size = static_cast<DWORD>(std::min(text.size() - at, most_at_once));
        if (WriteFile(handle, &text[at], size, &count, nullptr) == FALSE || count == 0) {
            return false;
        }
    }
    return true;
}

/// Takes one word off the front of `line`, by the rules of Microsoft's C library. There is one
/// exception. Tab completion leaves "C:\My Game\", where those rules take the last quote for a part
/// of the word. So \" at the end of a word ends it, unless an earlier \" has opened a quotation.
std::string take_word(std::string_view& line) {
    const auto ends_word = [&](std::size_t at) {
        return at == line.size() || line[at] == ' ' || line[at] == '\t';
    };
    std::string word;
    bool is_quoted = false;
    while (!line.empty() && (is_quoted || !ends_word(0))) {
        const std::size_t slashes = std::min(line.find_first_not_of('\\'), line.size());
        if (!line.substr(slashes).starts_with('"')) {
            word += line.substr(0, std::max<std::size_t>(slashes, 1));
            line.remove_prefix(std::max<std::size_t>(slashes, 1));
            continue;
        }
        const bool ends_a_folder =
            slashes == 1 && is_quoted && ends_word(2) && word.find('"') == std::string::npos;
        const bool is_doubled =
            slashes % 2 == 0 && is_quoted && line.substr(slashes + 1).starts_with('"');
        word.append(ends_a_folder ? 1 : slashes / 2, '\\');
        if (is_doubled || (slashes % 2 == 1 && !ends_a_folder)) {
            word += '"';
        } else {
            is_quoted = !is_quoted;
        }
        line.remove_prefix(slashes + (is_doubled ? 2 : 1));
    }
    return word;
}

bool fits_pattern(std::wstring_view pattern, std::wstring_view name) {
    if (pattern.starts_with(L'*')) {
        pattern.remove_prefix(std::min(pattern.find_first_not_of(L'*'), pattern.size()));
        for (; !name.empty() && !fits_pattern(pattern, name); name.remove_prefix(1)) {
        }
        return !name.empty() || pattern.empty();
    }
    if (pattern.empty() || name.empty()) {
        return pattern.empty() && name.empty();
    }
    return (pattern[0] == L'?' || pattern[0] == name[0]) &&
           fits_pattern(pattern.substr(1), name.substr(1));
}

} // namespace

std::vector<std::string> command_line(int /*argc*/, char** /*argv*/) {
    // argv is in the system's code page, which may lack the characters of a name.
    const std::string whole = to_utf8(GetCommandLineW());
    std::string_view line = whole;
    std::vector<std::string> words;
    take_word(line);
    while (line.find_first_not_of(" \t") != std::string_view::npos) {
        line.remove_prefix(line.find_first_not_of(" \t"));
        words.push_back(take_word(line));
    }
    return words;
}

std::string path_from_user(std::string word) {
    const std::wstring wide = to_utf16(word);
    word = portable_path(wide);
    // Windows gives a meaning to "NUL", to "C:name", and to a dot or a space that ends a name.
    const std::size_t end = word.find_last_not_of('/');
    const std::string last = file_name_of(word.substr(0, end + 1));
    std::wstring full(GetFullPathNameW(wide.c_str(), 0, nullptr, nullptr), L'\0');
    full.resize(
        GetFullPathNameW(wide.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
    const bool is_special =
        full.starts_with(L"\\\\.\\") || (word.find(':') == 1 && word.find('/') != 2) ||
        (last != "." && last != ".." && (last.ends_with('.') || last.ends_with(' ')));
    return is_special && !full.empty() ? portable_path(full) : word;
}

std::string path_for_user(std::string path) {
    std::ranges::replace(path, '/', '\\');
    return path;
}

std::vector<std::string> expand_wildcards(const std::string& path) {
    const std::size_t wildcard = path.find_first_of("*?");
    if (wildcard == std::string::npos) {
        return {path};
    }
    const std::size_t end = std::min(path.find('/', wildcard), path.size());
    const std::string pattern = path.substr(0, end);
    std::vector<std::string> found;
    if (type_of(folder_of(pattern)) == FileType::Folder) {
        for (const FolderEntry& entry : list_folder(folder_of(pattern))) {
            if (!fits_pattern(in_capitals(file_name_of(pattern)), in_capitals(entry.name))) {
                continue;
            }
            for (std::string& one :
                 expand_wildcards(join(parent_of(pattern), entry.name) + path.substr(end))) {
                if (type_of(one) != FileType::Absent) {
                    found.push_back(std::move(one));
                }
            }
        }
    }
    std::ranges::sort(found);
    return found.empty() ? std::vector{path} : found;
}

void print(std::string_view text) {
    if (!write_text(GetStdHandle(STD_OUTPUT_HANDLE), text)) {
        const DWORD error = GetLastError();
        if (error == ERROR_NO_DATA || error == ERROR_BROKEN_PIPE) {
            ExitProcess(1); // Whoever has closed the pipe has seen enough.
        }
        fail("standard output", error);
    }
}

void print_error(std::string_view text) {
    write_text(GetStdHandle(STD_ERROR_HANDLE), text);
}

bool standard_error_is_a_terminal() {
    return is_console(GetStdHandle(STD_ERROR_HANDLE));
}

bool has_its_own_window() {
    // A shell would be a second process on the same console.
    std::array<DWORD, 2> processes{};
    return GetConsoleProcessList(processes.data(), processes.size()) == 1 &&
           is_console(GetStdHandle(STD_INPUT_HANDLE)) && standard_error_is_a_terminal();
}

void wait_for_a_key() {
    _getch();
}

std::string quoted_for_shell(const std::string& word) {
    const auto is_plain = [](char letter) {
        return (letter >= '-' && letter <= ':') || letter == '_' || letter == '\\' ||
               ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
    };
    if (!word.empty() && std::ranges::all_of(word, is_plain)) {
        return word;
    }
    // The Command Prompt replaces %NAME% even within quotes. It leaves "%"NAME"%" as it is.
    const bool may_name_a_variable = std::ranges::count(word, '%') > 1;
    std::string text = "\"";
    std::size_t slashes = 0; // They are doubled in front of a quote.
    for (const char letter : word) {
        if (letter == '"' || (letter == '%' && may_name_a_variable)) {
            text.append(slashes, '\\').append(letter == '"' ? "\"\"" : "\"%\"");
        } else {
            text += letter;
        }
        slashes = letter == '\\' ? slashes + 1 : 0;
    }
    return text.append(slashes, '\\').append("\"");
}

ShellCommands shell_commands() {
    // Windows has a program "convert" of its own, which converts drives.
    return {.convert = "magick",
            .mogrify = "magick mogrify",
            .move = "move /Y",
            .has_the_coder = false};
}

} // namespace lazuli
