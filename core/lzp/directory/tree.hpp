// The names in a directory, and what can be said of a whole entry.
#pragma once

#include <lazuli/lzp_directory.hpp>

namespace lazuli::lzp {

namespace folder_name {
constexpr std::string_view layers = "layers";
constexpr std::string_view originals = "originals";
constexpr std::string_view registry = "registry";
constexpr std::string_view render_backup = "render";
} // namespace folder_name

/// "layer1" for the bottom layer, whose index is 0.
std::string layer_folder_name(std::size_t index);
/// The N of "layerN", which counts from 1; 0 for any other name.
std::size_t layer_number(std::string_view name) noexcept;

/// Whether both have the same name and content, all the way down.
bool are_equal(const Entry& a, const Entry& b);

} // namespace lazuli::lzp
