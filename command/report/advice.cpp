#include "report/advice.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/name_rules.hpp"
#include "helpers/system/terminal.hpp"
#include "helpers/text.hpp"

#include <algorithm>
#include <array>

namespace lazuli::command {
namespace {

/// ImageMagick reads a meaning into these characters. It does know the colon of a drive.
bool is_plain_for_imagemagick(const std::string& path) {
    const std::size_t after_drive = has_windows_names() && path.find(':') == 1 ? 2 : 0;
    return path.find_first_of("%*?:@[]{}|~+", after_drive) == std::string::npos;
}

std::string by_imagemagick(const std::string& effect, const std::string& options,
                           const AdvicePaths& paths) {
    const std::string& path = paths.input;
    if (!paths.input_is_png_file) {
        return "ImageMagick's " + options + " " + effect;
    }
    const std::string lead = "this " + effect + ": ";
    const ShellCommands commands = shell_commands();
    if (path.ends_with(".png") && is_plain_for_imagemagick(path)) {
        return lead + commands.mogrify + " " + options + " " + path_word(path);
    }
    const std::string draft = path_word(path + ".tmp");
    return lead + commands.convert + " png:- " + options + " png:- <" + path_word(path) + " >" +
           draft + " && " + commands.move + " " + draft + " " + path_word(path);
}

std::string put_into_header_file(const std::string& field, const AdvicePaths& paths) {
    return (paths.has_header_file ? "add " + field + " to " : "write {" + field + "} into ") +
           paths.header_file;
}

/// For an edit that has failed as a likely accident.
std::string unless_meant(const std::string& remedy, const AdvicePaths& paths) {
    return ". If that is meant, " + put_into_header_file("\"as_drawn\": true", paths) +
           ". If not, " + remedy;
}

std::string advice_for(Remedy remedy, const AdvicePaths& paths) {
    const std::string depth = "\"depth\": 32";
    switch (remedy) {
    case Remedy::Resize:
        return ": give it the template's size";
    case Remedy::ResizeOrMove:
        return ": give it the template's size, or set its offset in " + paths.header_file;
    case Remedy::WidenCrop:
        return ": set a larger crop in " + paths.header_file;
    case Remedy::TrueColor:
        return ": with --true-color, lazuli patch keeps every pixel. For this picture alone, " +
               put_into_header_file(depth, paths);
    case Remedy::TrueColorUnlessFont:
        return paths.header_file.empty()
                   ? ""
                   : ". If the picture is no font, you can " + put_into_header_file(depth, paths);
    case Remedy::OtherVersion:
        return ": CZ1 keeps them";
    case Remedy::ExportAgain:
        return unless_meant("make the edit again in the RGBA file that lazuli export writes",
                            paths);
    case Remedy::KeepAlpha:
        return unless_meant("save it again with its alpha channel", paths);
    case Remedy::UseThePng:
        return unless_meant("replace it by a PNG file, which gets the template's header", paths);
    case Remedy::SwapBack:
        return unless_meant(by_imagemagick("swaps them back",
                                           "-color-matrix " + quoted_for_shell("0 0 1 0 1 0 1 0 0"),
                                           paths),
                            paths);
    case Remedy::KeepHeader:
        return "; " + paths.header_file + " can set the header" +
               (paths.entry.empty()
                    ? ""
                    : ", and under the name " + paths.entry + " it goes in as it is");
    default:
        return "";
    }
}

} // namespace

std::string path_word(const std::string& path) {
    return quoted_for_shell(path_for_user(path.starts_with('-') ? "./" + path : path));
}

std::string advice_for_other_format(const std::string& input, const std::string& output,
                                    bool coder_can_read_it) {
    constexpr std::array formats{".bmp", ".gif", ".jpeg", ".jpg", ".tga", ".tif", ".tiff", ".webp"};
    const std::string extension = ascii_lower_case(last_extension_of(output));
    if (std::ranges::count(formats, extension) == 0) {
        return "";
    }
    const std::string convert = shell_commands().convert;
    const bool is_opaque = extension.starts_with(".jp");
    return std::string("ImageMagick writes it") +
           (is_opaque ? ", here with white behind a transparent picture: " : ": ") +
           (coder_can_read_it && is_plain_for_imagemagick(input)
                ? convert + " " + path_word(input)
                : "lazuli convert --to png " + (input == "-" ? input : path_word(input)) + " - | " +
                      convert + " png:-") +
           (is_opaque ? " -background white -alpha remove " : " ") +
           (is_plain_for_imagemagick(output) ? "" : extension.substr(1) + ":- >") +
           path_word(output);
}

std::string with_advice(const Warning& warning, const AdvicePaths& paths) {
    return warning.message + advice_for(warning.remedy, paths);
}

} // namespace lazuli::command
