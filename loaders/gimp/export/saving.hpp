#pragma once

#include "helpers/bytes.hpp"

#include <string>

namespace lazuli::gimp {

/// Writes `file` to `path`. If the file that is there has work that `file` lacks and GIMP has not
/// shown, it is first copied to a new name beside it. Returns a note that says so, or nothing.
std::string save_painting(const std::string& path, Bytes file);

} // namespace lazuli::gimp
