#pragma once

#include <string>

namespace lazuli::thumbnailer {

/// Decodes a file URI. Anything else is a path already, percent signs and all.
std::string to_path(const std::string& path_or_uri);

} // namespace lazuli::thumbnailer
