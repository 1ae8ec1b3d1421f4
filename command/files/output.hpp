// Which path a result gets.
#pragma once

#include "files/item.hpp"
#include "files/names.hpp"

namespace lazuli::command {

/// Whether `path` is a folder, or ends in a slash.
bool names_a_folder(const std::string& path);

/// A file that is to be written.
struct Output {
    std::string path;
    /// A path that the user has typed may be "-", a link, a pipe or a device, and its folder must
    /// exist. For any other path, the folders are made.
    bool is_typed = false;
    std::string refused_name{}; ///< If the path is a substitute, the name that it stands in for.

    /// `path` itself. If that names a folder, the file in it that is named after `source`: with
    /// `extension` if one is given, and else with its own.
    static Output typed(const std::string& path, const std::string& source,
                        const std::string& extension = "");
};

void warn_of_substitute(const std::string& path, const std::string& refused_name);

/// The path below `folder` for an export of `item`. An `extension` replaces that of a picture
/// format. If the file system refuses the name, the result has a substitute.
Output output_for(const Item& item, const std::string& folder, const std::string& extension = "");

/// The paths in `folder` for files with these untrusted names. They are harmless and distinct.
std::vector<std::string> output_paths_for(std::vector<std::string> names, const std::string& folder,
                                          SafeNames safe_names = SafeNames());

struct PlannedPath {
    std::string input;
    std::string output;
};

/// Whether two outputs would be one file, or one would be in the place of the other's folder. If
/// so, this names the inputs, and says that nothing is written.
bool report_clashes(std::span<const PlannedPath> paths);

} // namespace lazuli::command
