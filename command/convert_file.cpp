#include "commands.hpp"
#include "folders/originals.hpp"
#include "messages/report.hpp"

#include <lazuli/error.hpp>

#include <unistd.h>

namespace lazuli::command {
namespace {

Input open_original(const std::string& path) try {
    Input input = Input::open(path);
    if (input.kind() != Input::Kind::Cz) {
        throw Error(ErrorKind::NotThisFormat, "not a CZ picture");
    }
    static_cast<void>(cz::read_palette(input.fetch(Part::Whole)));
    return input;
} catch (const Error& error) {
    throw FileError(path, std::string("cannot be a template: ") + error.what());
}

Target choose_target(const ConvertArguments& arguments) {
    if (const auto target = arguments.to ? arguments.to : target_of_extension(arguments.output)) {
        return *target;
    }
    if (std::error_code absent; arguments.input != "-" && !fs::exists(arguments.input, absent)) {
        throw FileError(arguments.input,
                        "No such file or directory"); // It may be a mistyped folder.
    }
    if (!arguments.original) {
        throw UsageError(arguments.output +
                         " does not name a format: end it in one, or use --to, with " +
                         target_names);
    }
    return {Target::Kind::Cz};
}

/// Empty if there is none.
std::string original_of(const ConvertArguments& arguments) {
    const fs::path original = arguments.original.value_or("");
    if (std::error_code absent; !fs::is_directory(original, absent)) {
        return original;
    }
    return original / Originals(original, {}).find(fs::path(arguments.input).filename());
}

} // namespace

Recipe recipe_for(const ConvertArguments& arguments, Target target) {
    if (arguments.original && target.kind != Target::Kind::Cz) {
        throw UsageError("--template makes CZ files, not " + target.extension());
    }
    return {target, arguments.show, arguments.effort};
}

Buffer convert_and_warn(Input input, const std::string& name, const Recipe& recipe,
                        const std::string& original) {
    auto model = original.empty() ? std::nullopt : std::optional(open_original(original));
    Converted converted = convert(input, recipe, model ? model->fetch(Part::Whole) : Bytes());
    for (const std::string& warning : converted.warnings) {
        warn(name, warning);
    }
    return std::move(converted.bytes);
}

bool convert_file(const ConvertArguments& arguments) {
    const bool to_stream = arguments.output == "-";
    if (arguments.input == "-" && arguments.original == "-") {
        throw UsageError("standard input cannot be both the input and the template");
    }
    const Recipe recipe = recipe_for(arguments, choose_target(arguments));
    return succeeds(arguments.input, [&] {
        Input input = Input::open(arguments.input);
        const std::string original = original_of(arguments);
        Guard guard(arguments.force || to_stream);
        guard.add_input(arguments.input);
        guard.add_input(original);
        guard.check(to_stream ? "/dev/stdout" : arguments.output);
        if (recipe.show && input.kind() != Input::Kind::Lzp) {
            warn(arguments.input, "it has no layers for --show to choose from");
        }

        const Buffer bytes = convert_and_warn(std::move(input), arguments.input, recipe, original);
        if (to_stream) {
            File::standard(STDOUT_FILENO, "standard output").write_and_close(bytes);
        } else {
            write_through_links(
                arguments.output, [&](const File& file) { file.write(bytes); }, guard.existing());
        }
    });
}

} // namespace lazuli::command
