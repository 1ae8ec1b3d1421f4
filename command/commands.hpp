// Each returns whether all went well, and has said what did not.
#pragma once

#include "pictures/conversion.hpp"

namespace lazuli::command {

struct ConvertArguments {
    std::string input;
    std::string output;
    std::optional<std::string> original; ///< --template: a file or a folder.
    std::optional<Target> to;
    std::optional<std::string> show;
    Effort effort = Effort::Fast;
    unsigned jobs = 1;
    bool force = false;
};

bool convert_file(const ConvertArguments& arguments);
bool convert_folder(const ConvertArguments& arguments);

/// For those two. `original` is the template's path, or empty.
Buffer convert_and_warn(Input input, const std::string& name, const Recipe& recipe,
                        const std::string& original);
/// Throws a UsageError if the arguments contradict `target`.
Recipe recipe_for(const ConvertArguments& arguments, Target target);

bool extract(const std::string& input, const std::string& folder, Effort effort, bool force);

bool print_info(const std::vector<std::string>& files, bool as_json);

} // namespace lazuli::command
