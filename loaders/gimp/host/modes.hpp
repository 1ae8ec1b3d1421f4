// GIMP's nearest mode for each of LazPaint's operations, when that is near enough, and the reverse.
#pragma once

#include "host/pixels.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::gimp {

/// GIMP 2.10 calls this space PERCEPTUAL, and GIMP 3 calls it NON_LINEAR.
constexpr auto as_stored = static_cast<GimpLayerColorSpace>(2);
constexpr GimpLayerColorSpace linear = GIMP_LAYER_COLOR_SPACE_RGB_LINEAR;

/// Nobody sees a difference of so few levels.
constexpr int tolerance = 4;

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

/// Gives the layer the mode and the colour spaces for `blend`.
void set_mode(LayerHandle layer, lzp::Blend blend, bool has_gamma);

/// Whether the layer is simply drawn over what is below it.
bool has_normal_mode(LayerHandle layer);

/// The operation for a mode that the painter has chosen.
lzp::Blend nearest_blend(LayerHandle layer, bool has_gamma);

} // namespace lazuli::gimp
