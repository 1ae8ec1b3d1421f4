// What a warning or a refusal recommends. A suggested command comes last, is for one file, and can
// be pasted.
#pragma once

#include <string>

namespace lazuli::command {

enum class Remedy {
    None,
    Resize,
    ResizeOrMove,
    WidenCrop,
    TrueColor,
    TrueColorUnlessFont,
    OtherVersion,
    SwapBack,
    KeepHeader,
    ExportAgain,
    KeepAlpha,
    UseThePng,
    Rescue,
};

struct Warning {
    std::string message;
    Remedy remedy = Remedy::None;
};

/// The paths that a warning needs for its advice.
struct AdvicePaths {
    std::string input{};
    bool input_is_png_file = false;
    /// The file that would set the header of this picture, with any step that must come first.
    std::string header_file{};
    bool has_header_file = false;
    std::string entry{}; ///< The file name of the template, if that is an entry.
};

/// A path as a word of a command.
std::string path_word(const std::string& path);

/// How to write a common format that Lazuli lacks, such as JPEG. Empty for any other output.
std::string advice_for_other_format(const std::string& input, const std::string& output,
                                    bool coder_can_read_it);

std::string with_advice(const Warning& warning, const AdvicePaths& paths);

} // namespace lazuli::command
