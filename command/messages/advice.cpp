#include "messages/advice.hpp"

#include "helpers/paths.hpp"
#include "helpers/system/name_rules.hpp"
#include "helpers/system/terminal.hpp"

namespace lazuli::command {
namespace {

std::string by_imagemagick(const std::string& effect, const std::string& options,
                           const AdvicePaths& paths) {
    const std::string& path = paths.input;
    if (!paths.input_is_png_file) {
        return ": ImageMagick's " + options + " " + effect;
    }
    const std::string lead = ": this " + effect + ": ";
    const ShellCommands commands = shell_commands();
    // ImageMagick reads a meaning into these characters, and a format into the extension. It does
    // know the colon of a drive.
    const std::size_t after_drive = has_windows_names() && path.find(':') == 1 ? 2 : 0;
    if (path.ends_with(".png") &&
        path.find_first_of("%*?:@[]{}|~+", after_drive) == std::string::npos) {
        return lead + commands.mogrify + " " + options + " " + path_word(path);
    }
    const std::string draft = path_word(path + ".tmp");
    return lead + commands.convert + " png:- " + options + " png:- <" + path_word(path) + " >" +
           draft + " && " + commands.move + " " + draft + " " + path_word(path);
}

std::string in_full_color(const AdvicePaths& paths) {
    if (paths.output.empty() || paths.input == "-" || paths.template_path == "-") {
        return ": for this picture alone, --to cz4 keeps every pixel";
    }
    return (paths.output_is_an_edit
                ? ". The next command keeps every pixel, in a CZ4 file that goes into the archive "
                  "when you convert again with --force. Repeat it after each edit of this picture: "
                : ": this keeps every pixel, as CZ4: ") +
           conversion_command("cz4", paths);
}

std::string advice_for(Remedy remedy, const AdvicePaths& paths) {
    switch (remedy) {
    case Remedy::Resize:
        return ": give it the template's size";
    case Remedy::FullColor:
        return in_full_color(paths);
    case Remedy::OtherVersion:
        return ": CZ1 keeps them";
    case Remedy::ExportAgain:
        return ", so make the edit again in the RGBA file that lazuli export writes";
    case Remedy::SwapBack:
        return by_imagemagick("swaps them back",
                              "-color-matrix " + quoted_for_shell("0 0 1 0 1 0 1 0 0"), paths);
    case Remedy::ToSrgb:
        return by_imagemagick("converts it", "-strip -set colorspace RGB -colorspace sRGB", paths);
    case Remedy::KeepHeader:
        return paths.output_is_an_edit ? "; under the name " + file_name_of(paths.template_path) +
                                             " it goes in as it is"
                                       : "; to use it as it is, copy it into the patch yourself";
    default:
        return "";
    }
}

} // namespace

std::string path_word(const std::string& path) {
    return quoted_for_shell(path_for_user(path.starts_with('-') ? "./" + path : path));
}

std::string conversion_command(const std::string& format, const AdvicePaths& paths) {
    return "lazuli convert --force --to " + format +
           (paths.show ? " --show=" + quoted_for_shell(*paths.show) : "") +
           (paths.template_path.empty() ? "" : " --template " + path_word(paths.template_path)) +
           " " + path_word(paths.input) + " " + path_word(paths.output);
}

std::string with_advice(const Warning& warning, const AdvicePaths& paths) {
    return warning.message + advice_for(warning.remedy, paths);
}

} // namespace lazuli::command
