// GIMP's nearest mode for each of LazPaint's operations, and when that mode is near enough.
#pragma once

#include "pixels.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::gimp {

/// GIMP 2.10 calls this space PERCEPTUAL, and GIMP 3 calls it NON_LINEAR.
constexpr auto as_stored = static_cast<GimpLayerColorSpace>(2);
constexpr GimpLayerColorSpace linear = GIMP_LAYER_COLOR_SPACE_RGB_LINEAR;

/// The errors are the most levels by which GIMP's picture differs from LazPaint's.
struct Mode {
    lzp::Blend blend;
    GimpLayerMode mode;
    GimpLayerColorSpace blend_space;
    int opaque_error;      ///< No pixel of the layer, or below it, is partly transparent.
    int translucent_error; ///< Some are.
    int gamma_error;       ///< Some are, and the painting has gamma correction.
};

const Mode& mode_for(lzp::Blend blend);

bool is_close_in_gimp(lzp::Blend blend, Translucency translucency, bool has_gamma);

} // namespace lazuli::gimp
