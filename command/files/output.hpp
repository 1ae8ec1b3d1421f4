// Other names for the files whose names a file system refuses. Each substitute is a warning.
#pragma once

#include "files/safe_names.hpp"
#include "files/writer.hpp"

namespace lazuli::command {

/// The path below `folder` for an export of `item`. An `extension` replaces that of a picture
/// format.
Output output_for(const Item& item, const std::string& folder, const std::string& extension = "");

/// The paths in `folder` for files with these untrusted names. They are harmless and distinct.
std::vector<std::string> output_paths_for(std::vector<std::string> names, const std::string& folder,
                                          SafeNames safe_names = SafeNames());

} // namespace lazuli::command
