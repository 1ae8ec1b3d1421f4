#include "host/modes.hpp"

#include <algorithm>
#include <array>

namespace lazuli::gimp {
namespace {

using enum lzp::Blend;

/// tests/loaders/gimp/plugin_test.py measures the errors again.
constexpr auto modes = std::to_array<Mode>({
    {LinearBlend, GIMP_LAYER_MODE_NORMAL, as_stored, 0, 2, 2},
    {Transparent, GIMP_LAYER_MODE_NORMAL, as_stored, 0, 2, 25},
    {Lighten, GIMP_LAYER_MODE_LIGHTEN_ONLY, as_stored, 0, 2, 66},
    {Screen, GIMP_LAYER_MODE_SCREEN, as_stored, 2, 3, 66},
    {Additive, GIMP_LAYER_MODE_ADDITION, linear, 24, 24, 66},
    {LinearAdd, GIMP_LAYER_MODE_ADDITION, as_stored, 0, 59, 68},
    {ColorDodge, GIMP_LAYER_MODE_DODGE, as_stored, 255, 222, 215},
    {Divide, GIMP_LAYER_MODE_DIVIDE, as_stored, 255, 235, 240},
    {NiceGlow, GIMP_LAYER_MODE_SCREEN, as_stored, 255, 229, 229},
    {SoftLight, GIMP_LAYER_MODE_SOFTLIGHT, as_stored, 2, 4, 70},
    {HardLight, GIMP_LAYER_MODE_HARDLIGHT, as_stored, 2, 3, 28},
    {Glow, GIMP_LAYER_MODE_HARDLIGHT, as_stored, 255, 230, 167},
    {Reflect, GIMP_LAYER_MODE_DODGE, as_stored, 255, 222, 235},
    {Overlay, GIMP_LAYER_MODE_OVERLAY, as_stored, 2, 3, 70},
    {DarkOverlay, GIMP_LAYER_MODE_OVERLAY, linear, 93, 75, 70},
    {Darken, GIMP_LAYER_MODE_DARKEN_ONLY, as_stored, 0, 3, 70},
    {Multiply, GIMP_LAYER_MODE_MULTIPLY, as_stored, 1, 3, 70},
    {ColorBurn, GIMP_LAYER_MODE_BURN, as_stored, 255, 231, 213},
    {Difference, GIMP_LAYER_MODE_DIFFERENCE, linear, 40, 36, 66},
    {LinearDifference, GIMP_LAYER_MODE_DIFFERENCE, as_stored, 0, 3, 66},
    {Exclusion, GIMP_LAYER_MODE_EXCLUSION, linear, 40, 36, 66},
    {LinearExclusion, GIMP_LAYER_MODE_EXCLUSION, as_stored, 3, 3, 66},
    {Subtract, GIMP_LAYER_MODE_SUBTRACT, linear, 40, 210, 122},
    {LinearSubtract, GIMP_LAYER_MODE_SUBTRACT, as_stored, 0, 104, 66},
    {SubtractInverse, GIMP_LAYER_MODE_LINEAR_BURN, as_stored, 84, 72, 70},
    {LinearSubtractInverse, GIMP_LAYER_MODE_LINEAR_BURN, as_stored, 0, 63, 70},
    {Negation, GIMP_LAYER_MODE_EXCLUSION, as_stored, 141, 122, 122},
    {LinearNegation, GIMP_LAYER_MODE_EXCLUSION, as_stored, 127, 109, 111},
    {Xor, GIMP_LAYER_MODE_DIFFERENCE, as_stored, 250, 213, 193},
    {SvgSoftLight, GIMP_LAYER_MODE_SOFTLIGHT, as_stored, 28, 21, 70},
    {Mask, GIMP_LAYER_MODE_ERASE, as_stored, 0, 2, 2},
    {LinearMultiplySaturation, GIMP_LAYER_MODE_MULTIPLY, as_stored, 240, 167, 131},
    {LinearHue, GIMP_LAYER_MODE_LCH_HUE, as_stored, 246, 201, 156},
    {LinearColor, GIMP_LAYER_MODE_HSL_COLOR, as_stored, 7, 4, 64},
    {LinearLightness, GIMP_LAYER_MODE_LCH_LIGHTNESS, as_stored, 234, 157, 189},
    {LinearSaturation, GIMP_LAYER_MODE_HSV_SATURATION, as_stored, 224, 128, 136},
    {CorrectedHue, GIMP_LAYER_MODE_LCH_HUE, as_stored, 207, 201, 166},
    {CorrectedColor, GIMP_LAYER_MODE_LCH_COLOR, as_stored, 168, 105, 91},
    {CorrectedLightness, GIMP_LAYER_MODE_LUMINANCE, linear, 247, 162, 147},
    {CorrectedSaturation, GIMP_LAYER_MODE_LCH_CHROMA, as_stored, 240, 213, 178},
});

struct Counterpart {
    GimpLayerMode mode;
    lzp::Blend blend;
    /// For a layer that blends in linear light, if LazPaint has another operation for that.
    std::optional<lzp::Blend> in_linear_light{};
};

/// Any other mode becomes a normal layer.
constexpr auto counterparts = std::to_array<Counterpart>({
    {GIMP_LAYER_MODE_LIGHTEN_ONLY, Lighten},
    {GIMP_LAYER_MODE_LIGHTEN_ONLY_LEGACY, Lighten},
    {GIMP_LAYER_MODE_LUMA_LIGHTEN_ONLY, Lighten},
    {GIMP_LAYER_MODE_SCREEN, Screen},
    {GIMP_LAYER_MODE_SCREEN_LEGACY, Screen},
    {GIMP_LAYER_MODE_DODGE, ColorDodge},
    {GIMP_LAYER_MODE_DODGE_LEGACY, ColorDodge},
    {GIMP_LAYER_MODE_ADDITION, LinearAdd, Additive},
    {GIMP_LAYER_MODE_ADDITION_LEGACY, LinearAdd},
    {GIMP_LAYER_MODE_DARKEN_ONLY, Darken},
    {GIMP_LAYER_MODE_DARKEN_ONLY_LEGACY, Darken},
    {GIMP_LAYER_MODE_LUMA_DARKEN_ONLY, Darken},
    {GIMP_LAYER_MODE_MULTIPLY, Multiply},
    {GIMP_LAYER_MODE_MULTIPLY_LEGACY, Multiply},
    {GIMP_LAYER_MODE_BURN, ColorBurn},
    {GIMP_LAYER_MODE_BURN_LEGACY, ColorBurn},
    {GIMP_LAYER_MODE_LINEAR_BURN, LinearSubtractInverse},
    {GIMP_LAYER_MODE_OVERLAY, Overlay, DarkOverlay},
    {GIMP_LAYER_MODE_OVERLAY_LEGACY, SoftLight},
    {GIMP_LAYER_MODE_SOFTLIGHT, SoftLight},
    {GIMP_LAYER_MODE_SOFTLIGHT_LEGACY, SoftLight},
    {GIMP_LAYER_MODE_HARDLIGHT, HardLight},
    {GIMP_LAYER_MODE_HARDLIGHT_LEGACY, HardLight},
    {GIMP_LAYER_MODE_VIVID_LIGHT, HardLight},
    {GIMP_LAYER_MODE_PIN_LIGHT, HardLight},
    {GIMP_LAYER_MODE_LINEAR_LIGHT, HardLight},
    {GIMP_LAYER_MODE_HARD_MIX, HardLight},
    {GIMP_LAYER_MODE_GRAIN_MERGE, Overlay},
    {GIMP_LAYER_MODE_GRAIN_MERGE_LEGACY, Overlay},
    {GIMP_LAYER_MODE_DIFFERENCE, LinearDifference, Difference},
    {GIMP_LAYER_MODE_DIFFERENCE_LEGACY, LinearDifference},
    {GIMP_LAYER_MODE_EXCLUSION, LinearExclusion, Exclusion},
    {GIMP_LAYER_MODE_SUBTRACT, LinearSubtract, Subtract},
    {GIMP_LAYER_MODE_SUBTRACT_LEGACY, LinearSubtract},
    {GIMP_LAYER_MODE_DIVIDE, Divide},
    {GIMP_LAYER_MODE_DIVIDE_LEGACY, Divide},
    {GIMP_LAYER_MODE_HSV_HUE, LinearHue},
    {GIMP_LAYER_MODE_HSV_HUE_LEGACY, LinearHue},
    {GIMP_LAYER_MODE_HSV_SATURATION, LinearSaturation},
    {GIMP_LAYER_MODE_HSV_SATURATION_LEGACY, LinearSaturation},
    {GIMP_LAYER_MODE_HSL_COLOR, LinearColor},
    {GIMP_LAYER_MODE_HSL_COLOR_LEGACY, LinearColor},
    {GIMP_LAYER_MODE_HSV_VALUE, LinearLightness},
    {GIMP_LAYER_MODE_HSV_VALUE_LEGACY, LinearLightness},
    {GIMP_LAYER_MODE_LCH_HUE, CorrectedHue},
    {GIMP_LAYER_MODE_LCH_CHROMA, CorrectedSaturation},
    {GIMP_LAYER_MODE_LCH_COLOR, CorrectedColor},
    {GIMP_LAYER_MODE_LCH_LIGHTNESS, CorrectedLightness},
    {GIMP_LAYER_MODE_LUMINANCE, CorrectedLightness},
    {GIMP_LAYER_MODE_ERASE, Mask},
});

bool blends_in_linear_light(LayerHandle layer) {
    const GimpLayerMode mode = gimp_layer_get_mode(layer);
    const GimpLayerColorSpace space = gimp_layer_get_blend_space(layer);
    return space == GIMP_LAYER_COLOR_SPACE_AUTO
               ? mode == GIMP_LAYER_MODE_ADDITION || mode == GIMP_LAYER_MODE_SUBTRACT
               : space == linear;
}

} // namespace

const Mode& mode_for(lzp::Blend blend) {
    const auto* const found = std::ranges::find(modes, blend, &Mode::blend);
    return found != modes.end() ? *found : mode_for(Transparent);
}

bool is_close_in_gimp(lzp::Blend blend, Translucency translucency, bool has_gamma) {
    const Mode& mode = mode_for(blend);
    const bool is_opaque = !translucency.in_layer &&
                           (!translucency.in_backdrop || mode.mode == GIMP_LAYER_MODE_NORMAL);
    const int error = is_opaque   ? mode.opaque_error
                      : has_gamma ? mode.gamma_error
                                  : mode.translucent_error;
    return error <= tolerance;
}

void set_mode(LayerHandle layer, lzp::Blend blend, bool has_gamma) {
    const Mode& mode = mode_for(blend);
    gimp_layer_set_mode(layer, mode.mode);
    gimp_layer_set_blend_space(layer, mode.blend_space);
    gimp_layer_set_composite_space(layer, has_gamma && blend != LinearBlend ? linear : as_stored);
    gimp_layer_set_composite_mode(layer, blend == Mask ? GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP
                                                       : GIMP_LAYER_COMPOSITE_UNION);
}

bool has_normal_mode(LayerHandle layer) {
    const GimpLayerMode mode = gimp_layer_get_mode(layer);
    const GimpLayerCompositeMode composite = gimp_layer_get_composite_mode(layer);
    return (mode == GIMP_LAYER_MODE_NORMAL || mode == GIMP_LAYER_MODE_NORMAL_LEGACY) &&
           (composite == GIMP_LAYER_COMPOSITE_AUTO || composite == GIMP_LAYER_COMPOSITE_UNION);
}

lzp::Blend nearest_blend(LayerHandle layer, bool has_gamma) {
    const GimpLayerMode mode = gimp_layer_get_mode(layer);
    if (const auto* const found = std::ranges::find(counterparts, mode, &Counterpart::mode);
        found != counterparts.end()) {
        return blends_in_linear_light(layer) ? found->in_linear_light.value_or(found->blend)
                                             : found->blend;
    }
    const bool ignores_gamma =
        mode == GIMP_LAYER_MODE_NORMAL_LEGACY || gimp_layer_get_composite_space(layer) == as_stored;
    return has_gamma && ignores_gamma ? LinearBlend : Transparent;
}

} // namespace lazuli::gimp
