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
    GimpLayerMode mode;
    GimpLayerColorSpace blend_space;
    int opaque_error;      ///< No pixel of the layer, or below it, is partly transparent.
    int translucent_error; ///< Some are.
    int gamma_error;       ///< Some are, and the painting has gamma correction.
};

const Mode& mode_for(lzp::Blend blend);

/// Knows enough of the layers so far to say which error applies to the next one.
class Backdrop {
public:
    explicit Backdrop(const lzp::Stack& stack)
        : canvas_(stack.canvas), has_gamma_(stack.gamma_corrected) {}

    /// Returns whether GIMP draws the layer as LazPaint does.
    bool draw(const lzp::Layer& layer, lzp::Blend blend, Coverage coverage);

private:
    Size canvas_;
    bool has_gamma_;
    bool is_blank_ = true;
    bool is_covered_ = false;     ///< Every pixel is opaque.
    bool is_translucent_ = false; ///< Some pixels may be partly transparent.
};

} // namespace lazuli::gimp
