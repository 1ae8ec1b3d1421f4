// From the colour space of a picture to sRGB, which is that of every LZP and CZ file.
#pragma once

#include <lazuli/image.hpp>

#include <array>
#include <memory>
#include <optional>

namespace lazuli {

/// Red, green, blue and a sample that is ignored, or else cyan, magenta, yellow and black.
using WideColor = std::array<std::uint16_t, 4>;

/// The x and y of white, red, green and blue, in the order of a PNG file's cHRM chunk.
using Primaries = std::array<double, 8>;

/// Each function that makes one gives nothing if the description is damaged or unknown.
class ColorSpace {
public:
    enum class Samples { Rgb, Cmyk };

    /// sRGB.
    ColorSpace() = default;
    /// From an ICC profile. The curve of a grey profile applies to red, green and blue alike.
    static std::optional<ColorSpace> of_profile(Bytes profile, Samples samples = Samples::Rgb);
    /// `gamma` is as in a PNG file, such as 0.45455. What is not given is as in sRGB.
    static std::optional<ColorSpace> of_gamma(std::optional<double> gamma,
                                              std::optional<Primaries> primaries = std::nullopt);
    /// From the numbers of ITU-T H.273, which a PNG file's cICP chunk has.
    static std::optional<ColorSpace> of_codes(std::uint8_t primaries, std::uint8_t transfer);

    /// True for all the ways in which programs describe sRGB. No value must be changed then.
    [[nodiscard]] bool is_srgb() const { return !from_wide_; }

    /// These leave alpha as it is. They are only for a space that is not sRGB.
    void to_srgb(std::span<const WideColor> colors, std::span<Rgba> pixels) const;
    void to_srgb(std::span<Rgba> pixels) const;

private:
    /// Takes over `profile`, a handle of Little CMS, which may be null.
    static std::optional<ColorSpace> of_handle(void* profile, Samples samples = Samples::Rgb);
    [[nodiscard]] bool leaves_colors_alone() const;

    // Transforms of Little CMS.
    std::shared_ptr<void> from_wide_;
    std::shared_ptr<void> from_narrow_;
};

/// Editors often only assign a profile to an export, and leave its values as they are. That has
/// happened if the `stored` values leave more pixels of the template unchanged than `converted`.
bool is_only_assigned(const Image& stored, const Image& converted, const Image& template_pixels);

} // namespace lazuli
