// The operations that need a pixel's whole colour. They ignore alpha.
#pragma once

#include <lazuli/image.hpp>

namespace lazuli::blend {

Rgba linear_multiply_saturation(Rgba under, Rgba over);

// In HSL, on stored values.
Rgba linear_hue(Rgba under, Rgba over);
Rgba linear_color(Rgba under, Rgba over);
Rgba linear_lightness(Rgba under, Rgba over);
Rgba linear_saturation(Rgba under, Rgba over);

// On linear light, keeping the brightness that the eye sees.
Rgba corrected_hue(Rgba under, Rgba over);
Rgba corrected_color(Rgba under, Rgba over);
Rgba corrected_lightness(Rgba under, Rgba over);
Rgba corrected_saturation(Rgba under, Rgba over);

} // namespace lazuli::blend
