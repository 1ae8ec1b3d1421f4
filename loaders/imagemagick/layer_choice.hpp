#pragma once

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

/// For each layer, whether `list`, the value of lzp:show, names it.
std::vector<bool> choose_layers(const lzp::Stack& stack, const std::string& list);

} // namespace lazuli::magick
