#pragma once

#include "host/pixels.hpp"

namespace lazuli::magick {

/// Starts from `old_header`, or else from the usual header, and gives it the frame's size. Unless
/// `old_header` is a template's, the page geometry and -type are applied next. The cz: defines are
/// applied last.
cz::Header choose_header(const Host& host, const Frame* frame,
                         const std::optional<cz::Header>& old_header, bool is_template);

/// The depth that -type asks for, if any.
std::optional<std::uint16_t> depth_for(ImageType type);

} // namespace lazuli::magick
