#pragma once

#include "helpers/bytes.hpp"

#include <string>

namespace lazuli {

/// The bytes of `path` if that may be a painting, for lzp::find_loss(). Empty for any other file.
/// A painting that has lost its signature is known only by the extension of `name`.
Buffer read_if_a_painting(const std::string& path, const std::string& name);

} // namespace lazuli
