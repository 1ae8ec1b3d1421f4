#include "helpers/color.hpp"

#include <lcms2.h>

#include <algorithm>
#include <cmath>

namespace lazuli {
namespace {

using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
using Curve = std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)>;

constexpr Primaries srgb_primaries{0.3127, 0.3290, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06};
constexpr double srgb_gamma = 1 / 2.2;

Curve power_curve(double exponent) {
    return {cmsBuildGamma(nullptr, exponent), cmsFreeToneCurve};
}

/// A straight line of this `slope` up to the value `end`, and then a power.
Curve curve_with_toe(double exponent, double offset, double slope, double end) {
    const std::array parameters{exponent, 1 / (1 + offset), offset / (1 + offset), 1 / slope, end};
    return {cmsBuildParametricToneCurve(nullptr, 4, parameters.data()), cmsFreeToneCurve};
}

Curve srgb_curve() {
    return curve_with_toe(2.4, 0.055, 12.92, 0.04045);
}

cmsHPROFILE rgb_profile(const Primaries& xy, cmsToneCurve* curve) {
    const cmsCIExyY white{xy[0], xy[1], 1};
    const cmsCIExyYTRIPLE colors{{xy[2], xy[3], 1}, {xy[4], xy[5], 1}, {xy[6], xy[7], 1}};
    const std::array curves{curve, curve, curve};
    return curve != nullptr && white.y > 0 ? cmsCreateRGBProfile(&white, &colors, curves.data())
                                           : nullptr;
}

std::optional<Primaries> primaries_numbered(std::uint8_t code) {
    switch (code) {
    case 1:
        return srgb_primaries;
    case 5: // PAL
        return Primaries{0.3127, 0.3290, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06};
    case 6: // NTSC
    case 7:
        return Primaries{0.3127, 0.3290, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07};
    case 9: // BT.2020
        return Primaries{0.3127, 0.3290, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046};
    case 11: // DCI-P3
        return Primaries{0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06};
    case 12: // Display P3
        return Primaries{0.3127, 0.3290, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06};
    default:
        return std::nullopt;
    }
}

/// Null for the curves of HDR video, which have no one right picture in sRGB.
Curve curve_numbered(std::uint8_t code) {
    switch (code) {
    case 1: // BT.709, BT.601 and BT.2020
    case 6:
    case 14:
    case 15:
        return curve_with_toe(1 / 0.45, 0.099, 4.5, 0.081);
    case 4:
        return power_curve(2.2);
    case 5:
        return power_curve(2.8);
    case 8:
        return power_curve(1);
    case 13:
        return srgb_curve();
    default:
        return {nullptr, cmsFreeToneCurve};
    }
}

std::size_t count_unchanged(ConstPixelView edit, ConstPixelView old) {
    std::size_t count = 0;
    for (std::uint32_t y = 0; y < std::min(edit.size.height, old.size.height); ++y) {
        for (std::uint32_t x = 0; x < std::min(edit.size.width, old.size.width); ++x) {
            count += edit.row(y)[x] == old.row(y)[x] ? 1U : 0U;
        }
    }
    return count;
}

} // namespace

std::optional<ColorSpace> ColorSpace::of_handle(void* profile, Samples samples) {
    const Profile source(profile, cmsCloseProfile);
    const Profile srgb(cmsCreate_sRGBProfile(), cmsCloseProfile);
    if (!source || !srgb) {
        return std::nullopt;
    }
    const auto transform_from = [&](cmsUInt32Number format, cmsUInt32Number flags) {
        cmsHTRANSFORM transform = cmsCreateTransform(source.get(), format, srgb.get(), TYPE_RGBA_8,
                                                     INTENT_RELATIVE_COLORIMETRIC,
                                                     flags | cmsFLAGS_BLACKPOINTCOMPENSATION);
        return transform != nullptr ? std::shared_ptr<void>(transform, cmsDeleteTransform)
                                    : nullptr;
    };
    // Little CMS has an exact short cut only for 8 bits and a matrix. Its others are too coarse for
    // the dark colours of a linear picture.
    const bool is_a_matrix =
        cmsIsCLUT(profile, INTENT_RELATIVE_COLORIMETRIC, LCMS_USED_AS_INPUT) == 0;
    const bool is_cmyk = samples == Samples::Cmyk;
    ColorSpace space;
    space.from_wide_ = transform_from(is_cmyk ? TYPE_CMYK_16 : TYPE_RGBA_16, cmsFLAGS_NOOPTIMIZE);
    space.from_narrow_ =
        transform_from(is_cmyk ? TYPE_CMYK_8 : TYPE_RGBA_8, is_a_matrix ? 0 : cmsFLAGS_NOOPTIMIZE);
    if (!space.from_wide_ || !space.from_narrow_) {
        return std::nullopt;
    }
    return !is_cmyk && space.leaves_colors_alone() ? ColorSpace() : space;
}

std::optional<ColorSpace> ColorSpace::of_profile(Bytes profile, Samples samples) {
    Profile opened(
        cmsOpenProfileFromMem(profile.data(), static_cast<cmsUInt32Number>(profile.size())),
        cmsCloseProfile);
    if (opened && cmsGetColorSpace(opened.get()) == cmsSigGrayData) {
        auto* curve = static_cast<cmsToneCurve*>(cmsReadTag(opened.get(), cmsSigGrayTRCTag));
        return of_handle(rgb_profile(srgb_primaries, curve), samples);
    }
    return of_handle(opened.release(), samples);
}

std::optional<ColorSpace> ColorSpace::of_gamma(std::optional<double> gamma,
                                               std::optional<Primaries> primaries) {
    if (gamma && (*gamma < 0.01 || *gamma > 100)) {
        return std::nullopt;
    }
    // These two chunks cannot hold sRGB's curve, so programs write the nearest power for it. The
    // tolerances are those of libpng.
    const bool is_near_srgb =
        std::abs(gamma.value_or(srgb_gamma) / srgb_gamma - 1) <= 0.05 &&
        std::ranges::equal(primaries.value_or(srgb_primaries), srgb_primaries,
                           [](double a, double b) { return std::abs(a - b) <= 0.001; });
    if (is_near_srgb) {
        return ColorSpace();
    }
    const Curve curve = gamma ? power_curve(1 / *gamma) : srgb_curve();
    return of_handle(rgb_profile(primaries.value_or(srgb_primaries), curve.get()));
}

std::optional<ColorSpace> ColorSpace::of_codes(std::uint8_t primaries, std::uint8_t transfer) {
    const std::optional<Primaries> xy = primaries_numbered(primaries);
    return xy ? of_handle(rgb_profile(*xy, curve_numbered(transfer).get())) : std::nullopt;
}

/// Profiles of sRGB round its numbers in many ways. That shows most in the weak channels of a
/// bright colour, where nobody can see it.
bool ColorSpace::leaves_colors_alone() const {
    constexpr std::array<std::uint8_t, 7> levels{0, 8, 24, 64, 128, 192, 255};
    std::vector<Rgba> before;
    for (const std::uint8_t red : levels) {
        for (const std::uint8_t green : levels) {
            for (const std::uint8_t blue : levels) {
                before.push_back({red, green, blue, 255});
            }
        }
    }
    std::vector<Rgba> after = before;
    to_srgb(after);
    return std::ranges::equal(before, after, [](Rgba x, Rgba y) {
        return std::max({std::abs(x.r - y.r), std::abs(x.g - y.g), std::abs(x.b - y.b)}) <=
               2 + std::max({x.r, x.g, x.b}) / 64;
    });
}

void ColorSpace::to_srgb(std::span<const WideColor> colors, std::span<Rgba> pixels) const {
    cmsDoTransform(from_wide_.get(), colors.data(), pixels.data(),
                   static_cast<cmsUInt32Number>(std::min(colors.size(), pixels.size())));
}

void ColorSpace::to_srgb(std::span<Rgba> pixels) const {
    cmsDoTransform(from_narrow_.get(), pixels.data(), pixels.data(),
                   static_cast<cmsUInt32Number>(pixels.size()));
}

bool is_only_assigned(const Image& stored, const Image& converted, const Image& template_pixels) {
    return count_unchanged(stored.view(), template_pixels.view()) >
           count_unchanged(converted.view(), template_pixels.view());
}

} // namespace lazuli
