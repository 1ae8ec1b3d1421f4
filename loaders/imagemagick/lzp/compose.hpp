// LazPaint's blend operations and ImageMagick's compose operators, as near as they match.
#pragma once

#include "host/magick.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

CompositeOperator nearest_operator(lzp::Blend blend);
std::optional<lzp::Blend> nearest_blend(CompositeOperator compose);

} // namespace lazuli::magick
