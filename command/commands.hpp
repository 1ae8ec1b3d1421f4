// Each returns whether all went well, and has said what did not.
#pragma once

#include "jobs/job.hpp"

namespace lazuli::command {

bool convert_file(const ConvertArguments& arguments);
/// The input may be an archive too.
bool convert_folder(const ConvertArguments& arguments);

bool extract(const std::string& input, const std::string& folder, Effort effort, IfThere if_there);

bool print_info(const std::vector<std::string>& files, bool as_json);

} // namespace lazuli::command
