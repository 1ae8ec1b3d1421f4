// What a warning recommends. A command in it comes last, is for one file, and can be pasted.
#pragma once

#include <optional>
#include <string>

namespace lazuli::command {

enum class Remedy { None, Resize, FullColor, OtherVersion, SwapBack, ToSrgb };

struct Warning {
    std::string message;
    Remedy remedy = Remedy::None;
};

/// The paths of one picture's conversion.
struct Whereabouts {
    std::string input{};
    bool input_is_png_file = false;
    std::string original{}; ///< Empty if there is none.
    std::optional<std::string> show{};
    /// What a command for this picture alone should write. Empty if no command can.
    std::string output{};
    bool output_is_an_edit = false; ///< Then it has yet to go into an archive.
};

std::string with_advice(const Warning& warning, const Whereabouts& where);

} // namespace lazuli::command
