#include "messages/advice.hpp"

#include <lazuli/error.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

/// As a shell takes it for one word.
std::string quoted(const std::string& word) {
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

std::string path_word(const std::string& path) {
    return quoted(path.starts_with('-') ? "./" + path : path);
}

std::string by_imagemagick(const std::string& effect, const std::string& options,
                           const Whereabouts& where) {
    const std::string& path = where.input;
    if (!where.input_is_png_file) {
        return ": ImageMagick's " + options + " " + effect;
    }
    const std::string lead = ": this " + effect + ": ";
    // ImageMagick reads a meaning into these characters, and a format into the extension.
    if (path.ends_with(".png") && path.find_first_of("%*?:@[]{}|~+") == std::string::npos) {
        return lead + "mogrify " + options + " " + path_word(path);
    }
    const std::string draft = path_word(path + ".tmp");
    return lead + "convert png:- " + options + " png:- <" + path_word(path) + " >" + draft +
           " && mv " + draft + " " + path_word(path);
}

std::string in_full_color(const Whereabouts& where) {
    if (where.output.empty() || where.input == "-" || where.original == "-") {
        return ": for this picture alone, --to cz4 keeps every pixel";
    }
    return std::string(where.output_is_an_edit
                           ? ": this keeps every pixel, in a CZ4 file that goes into the archive "
                             "when you convert again with --force: "
                           : ": this keeps every pixel, as CZ4: ") +
           "lazuli convert --force --to cz4" +
           (where.show ? " --show=" + quoted(*where.show) : "") +
           (where.original.empty() ? "" : " --template " + path_word(where.original)) + " " +
           path_word(where.input) + " " + path_word(where.output);
}

std::string advice_for(Remedy remedy, const Whereabouts& where) {
    switch (remedy) {
    case Remedy::Resize:
        return ": give it that size";
    case Remedy::FullColor:
        return in_full_color(where);
    case Remedy::OtherVersion:
        return ": CZ1 keeps them";
    case Remedy::SwapBack:
        return by_imagemagick("swaps them back", "-color-matrix '0 0 1 0 1 0 1 0 0'", where);
    case Remedy::ToSrgb:
        return by_imagemagick("converts it", "-strip -set colorspace RGB -colorspace sRGB", where);
    default:
        return "";
    }
}

} // namespace

std::string with_advice(const Warning& warning, const Whereabouts& where) {
    return warning.message + advice_for(warning.remedy, where);
}

} // namespace lazuli::command
