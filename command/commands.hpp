// The subcommands. Each returns whether all went well, and has named what did not.
#pragma once

#include "pictures/conversion.hpp"
#include "writing/writer.hpp"

namespace lazuli::command {

struct Arguments {
    std::string input;
    std::string output;
    std::string template_path; ///< Empty if there is none.
    std::string old_game;      ///< Empty without --update-from.
    bool is_loose = false;
    std::optional<Target> to;
    std::optional<std::string> show;
    Effort effort = Effort::Fast;
    unsigned jobs = 1;
    IfExists if_exists = IfExists::Fail;
    bool as_json = false;
};

/// `convert` without a template.
bool convert_pictures(const Arguments& arguments);
/// `convert --template`.
bool make_patch(const Arguments& arguments);
/// `convert --update-from`.
bool update_export(const Arguments& arguments);
/// `diff`, whose OLD is the template, and whose NEW is the input.
bool print_differences(const Arguments& arguments);
bool extract(const Arguments& arguments);
bool print_info(const std::vector<std::string>& files, bool as_json);

/// What the options and the output's name ask to be made of the input.
Recipe recipe_for(const Arguments& arguments, bool is_one_file);

} // namespace lazuli::command
