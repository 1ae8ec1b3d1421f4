#pragma once

#include "host/pixels.hpp"

namespace lazuli::magick {

/// The header starts as `model`, else as the usual one. It then follows the frame's size, its page
/// geometry and -type (unless the model is a template), and last the defines.
cz::Header choose_header(const Host& host, const Frame* frame,
                         const std::optional<cz::Header>& model, bool is_template);

/// `header` at `depth`, if games have that in its version: CZ2 is indexed, and CZ4 is not.
cz::Header with_depth(cz::Header header, std::uint16_t depth);

/// The depth that -type asks for, if any.
std::optional<std::uint16_t> depth_for(ImageType type);

} // namespace lazuli::magick
