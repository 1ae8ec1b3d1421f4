// TITLE.header.json, which sets fields in the header of the picture TITLE.
#pragma once

#include "files/item.hpp"

#include <set>

namespace lazuli::command {

/// Writes the fields of `file` into the header of `picture`, and returns their keys.
std::set<std::string> apply_header_file(const Item& file, Buffer& picture);

} // namespace lazuli::command
