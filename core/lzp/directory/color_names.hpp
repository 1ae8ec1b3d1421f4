#pragma once

#include <lazuli/image.hpp>

#include <optional>
#include <string_view>

namespace lazuli::lzp {

/// The CSS colour keywords, which include the sixteen of VGA, in any letter case.
std::optional<Rgba> find_named_color(std::string_view name) noexcept;

} // namespace lazuli::lzp
