// What a warning recommends. A suggested command comes last, is for one file, and can be pasted.
#pragma once

#include <optional>
#include <string>

namespace lazuli::command {

enum class Remedy { None, Resize, FullColor, OtherVersion, SwapBack, ToSrgb, KeepHeader, ExportAgain };

struct Warning {
    std::string message;
    Remedy remedy = Remedy::None;
};

/// The paths that a warning needs in order to suggest a command.
struct AdvicePaths {
    std::string input{};
    bool input_is_png_file = false;
    std::string template_path{}; ///< Empty if there is none.
    std::optional<std::string> show{};
    /// What a command for this picture alone should write. Empty if no command can.
    std::string output{};
    bool output_is_an_edit = false; ///< Whether that file lies among the edits.
};

/// The command that converts this one picture to `format`.
std::string conversion_command(const std::string& format, const AdvicePaths& paths);
/// A path as a word of a command.
std::string path_word(const std::string& path);

std::string with_advice(const Warning& warning, const AdvicePaths& paths);

} // namespace lazuli::command
