#include "host/appearance.hpp"

#include "host/pixels.hpp"

#include <charconv>
#include <cmath>

namespace lazuli::magick {
namespace {

/// Nothing unless the frame is from a PNG file, and no operation has changed its gamma since.
std::optional<ColorSpace> space_of_png(const Host& host, const Frame* frame) {
    // -strip removes a profile, but only notes that these chunks are to go.
    if (artifact(frame, "png:exclude-chunk").value_or("").find("gAMA") != std::string::npos) {
        return std::nullopt;
    }
    constexpr std::string_view key = "gamma=";
    std::optional<double> gamma;
    if (const auto text = host.property(frame, "png:gAMA"); text && text->starts_with(key)) {
        std::from_chars(text->data() + key.size(), text->data() + text->size(), gamma.emplace());
    }
    if (gamma ? std::abs(*gamma - frame->gamma) > 0.001 : is_linear(frame)) {
        return std::nullopt;
    }
    if (host.property(frame, "png:sRGB")) {
        return ColorSpace();
    }
    const auto& [red, green, blue, white] = frame->chromaticity;
    const Primaries primaries{white.x, white.y, red.x, red.y, green.x, green.y, blue.x, blue.y};
    return ColorSpace::of_gamma(gamma, host.property(frame, "png:cHRM") ? std::optional(primaries)
                                                                        : std::nullopt);
}

} // namespace

bool is_linear(const Frame* frame) {
    const ColorspaceType space = frame->colorspace;
    return space == RGBColorspace || space == scRGBColorspace || space == LinearGRAYColorspace;
}

bool is_rgb(const Frame* frame) {
    const ColorspaceType space = frame->colorspace;
    return is_linear(frame) || space == sRGBColorspace || space == GRAYColorspace ||
           space == TransparentColorspace;
}

ColorSpace color_space_of(const Host& host, const Frame* frame) {
    const bool is_cmyk = frame->colorspace == CMYKColorspace;
    std::optional<ColorSpace> space;
    if (const StringInfo* icc = GetImageProfile(frame, "icc");
        icc != nullptr && (is_rgb(frame) || is_cmyk)) {
        space =
            ColorSpace::of_profile({GetStringInfoDatum(icc), GetStringInfoLength(icc)},
                                   is_cmyk ? ColorSpace::Samples::Cmyk : ColorSpace::Samples::Rgb);
    }
    if (!space && is_rgb(frame)) {
        space = space_of_png(host, frame);
    }
    if (!space && is_linear(frame)) {
        space = ColorSpace::of_gamma(1);
    }
    return space.value_or(ColorSpace());
}

Frame* upright(const Host& host, Frame* frame, Frames& copy) {
    if (frame->orientation <= TopLeftOrientation) {
        return frame;
    }
    copy.reset(AutoOrientImage(frame, frame->orientation, host.exception()));
    host.check(copy != nullptr, frame);
    // ImageMagick does not always turn the page too.
    if (page_of(frame) == Page{size_of(frame), {}}) {
        set_page(copy.get(), {size_of(copy.get()), {}});
    }
    return copy.get();
}

} // namespace lazuli::magick
