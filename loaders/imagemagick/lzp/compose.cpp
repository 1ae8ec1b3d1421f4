#include "lzp/compose.hpp"

#include <algorithm>

namespace lazuli::magick {
namespace {

using enum lzp::Blend;

#if LAZULI_MAGICK_MAJOR >= 7
constexpr CompositeOperator copy_alpha = CopyAlphaCompositeOp;
#else
constexpr CompositeOperator copy_alpha = CopyOpacityCompositeOp;
#endif

struct Pair {
    lzp::Blend blend;
    CompositeOperator compose;
};

/// The table is searched in both directions, and the first match wins.
constexpr auto pairs = std::to_array<Pair>({
    {Transparent, OverCompositeOp},
    {Transparent, SrcOverCompositeOp},
    {Transparent, UndefinedCompositeOp},
    {Transparent, NoCompositeOp},
    {Lighten, LightenCompositeOp},
    {Screen, ScreenCompositeOp},
    {LinearAdd, LinearDodgeCompositeOp},
    {LinearAdd, PlusCompositeOp},
    {Additive, LinearDodgeCompositeOp},
    {ColorDodge, ColorDodgeCompositeOp},
    {NiceGlow, ColorDodgeCompositeOp},
    {Glow, ColorDodgeCompositeOp},
    {Reflect, ColorDodgeCompositeOp},
    {Divide, DivideSrcCompositeOp},
    {SoftLight, PegtopLightCompositeOp},
    {SvgSoftLight, SoftLightCompositeOp},
    {HardLight, HardLightCompositeOp},
    {Overlay, OverlayCompositeOp},
    {DarkOverlay, OverlayCompositeOp},
    {Darken, DarkenCompositeOp},
    {Multiply, MultiplyCompositeOp},
    {ColorBurn, ColorBurnCompositeOp},
    {LinearDifference, DifferenceCompositeOp},
    {Difference, DifferenceCompositeOp},
    {Xor, DifferenceCompositeOp},
    {LinearExclusion, ExclusionCompositeOp},
    {Exclusion, ExclusionCompositeOp},
    {LinearNegation, ExclusionCompositeOp},
    {Negation, ExclusionCompositeOp},
    {LinearSubtract, MinusSrcCompositeOp},
    {Subtract, MinusSrcCompositeOp},
    {LinearSubtractInverse, LinearBurnCompositeOp},
    {SubtractInverse, LinearBurnCompositeOp},
    {Mask, copy_alpha},
    {LinearHue, HueCompositeOp},
    {CorrectedHue, HueCompositeOp},
    {LinearColor, ColorizeCompositeOp},
    {CorrectedColor, ColorizeCompositeOp},
    {LinearLightness, LuminizeCompositeOp},
    {CorrectedLightness, LuminizeCompositeOp},
    {LinearSaturation, SaturateCompositeOp},
    {CorrectedSaturation, SaturateCompositeOp},
    {LinearMultiplySaturation, SaturateCompositeOp},
});

} // namespace

CompositeOperator nearest_operator(lzp::Blend blend) {
    const auto* const found = std::ranges::find(pairs, blend, &Pair::blend);
    return found != pairs.end() ? found->compose : OverCompositeOp;
}

std::optional<lzp::Blend> nearest_blend(CompositeOperator compose) {
    const auto* const found = std::ranges::find(pairs, compose, &Pair::compose);
    return found != pairs.end() ? std::optional(found->blend) : std::nullopt;
}

} // namespace lazuli::magick
