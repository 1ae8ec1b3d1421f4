#include "pictures/openraster/writer.hpp"

#include "helpers/backdrop.hpp"
#include "pictures/openraster/zip.hpp"

#include <lazuli/error.hpp>
#include <lazuli/reduce.hpp>

#include <algorithm>

namespace lazuli::command {
namespace {

using lzp::Blend;

struct Operation {
    Blend blend;
    std::string_view name;
};

/// The names that LazPaint reads. No other program knows those that start with "bgra:".
constexpr auto composite_operations = std::to_array<Operation>({
    {Blend::LinearBlend, "svg:src-over"},
    {Blend::Transparent, "svg:src-over"},
    {Blend::Lighten, "svg:lighten"},
    {Blend::Screen, "svg:screen"},
    {Blend::Additive, "svg:plus"},
    {Blend::LinearAdd, "svg:plus"},
    {Blend::ColorDodge, "svg:color-dodge"},
    {Blend::Divide, "krita:divide"},
    {Blend::NiceGlow, "bgra:nice-glow"},
    {Blend::SoftLight, "bgra:soft-light"},
    {Blend::HardLight, "svg:hard-light"},
    {Blend::Glow, "bgra:glow"},
    {Blend::Reflect, "bgra:reflect"},
    {Blend::Overlay, "svg:overlay"},
    {Blend::DarkOverlay, "svg:overlay"},
    {Blend::Darken, "svg:darken"},
    {Blend::Multiply, "svg:multiply"},
    {Blend::ColorBurn, "svg:color-burn"},
    {Blend::Difference, "svg:difference"},
    {Blend::LinearDifference, "svg:difference"},
    {Blend::Exclusion, "krita:exclusion"},
    {Blend::LinearExclusion, "krita:exclusion"},
    {Blend::Subtract, "krita:subtract"},
    {Blend::LinearSubtract, "krita:subtract"},
    {Blend::SubtractInverse, "krita:inverse_subtract"},
    {Blend::LinearSubtractInverse, "krita:inverse_subtract"},
    {Blend::Negation, "bgra:negation"},
    {Blend::LinearNegation, "bgra:negation"},
    {Blend::Xor, "bgra:xor"},
    {Blend::SvgSoftLight, "svg:soft-light"},
    {Blend::Mask, "bgra:mask"},
    {Blend::LinearMultiplySaturation, "bgra:linear-multiply-saturation"},
    {Blend::LinearHue, "krita:hue_hsl"},
    {Blend::LinearColor, "krita:color_hsl"},
    {Blend::LinearLightness, "krita:lightness"},
    {Blend::LinearSaturation, "krita:saturation_hsl"},
    {Blend::CorrectedHue, "svg:hue"},
    {Blend::CorrectedColor, "svg:color"},
    {Blend::CorrectedLightness, "svg:luminosity"},
    {Blend::CorrectedSaturation, "svg:saturation"},
});

/// Each of these has the same name as another operation. The attribute gamma-correction tells the
/// two apart.
constexpr std::array gamma_corrected_twins{
    Blend::Additive, Blend::DarkOverlay,     Blend::Difference, Blend::Exclusion,
    Blend::Subtract, Blend::SubtractInverse, Blend::Negation};

/// Krita shows these within 4 levels. tests/hosts/krita_test.py measures that again.
constexpr std::array close_in_krita{
    Blend::LinearBlend,     Blend::Transparent,    Blend::Lighten,
    Blend::Screen,          Blend::HardLight,      Blend::Overlay,
    Blend::Darken,          Blend::Multiply,       Blend::LinearDifference,
    Blend::LinearExclusion, Blend::LinearSubtract, Blend::LinearSubtractInverse,
    Blend::SvgSoftLight};

/// Why Krita shows such a layer differently from LazPaint. Empty if it does not.
std::string cause_of_difference(Blend blend, Translucency translucency, bool has_gamma) {
    const bool is_close = blend == Blend::LinearAdd ? !translucency.in_backdrop
                                                    : std::ranges::count(close_in_krita, blend) > 0;
    if (!is_close) {
        return to_string(blend);
    }
    return has_gamma && translucency.in_layer && blend != Blend::LinearBlend ? "gamma correction"
                                                                             : "";
}

constexpr std::uint32_t thumbnail_side = 256;

/// XML has no way to write most control characters, so they are spelled as in messages.
std::string escaped(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const bool is_noncharacter =
            text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF");
        const auto byte = static_cast<std::uint8_t>(text[0]);
        if (is_noncharacter) {
            out += "\xEF\xBF\xBD";
        } else if (std::string_view("\t\n\r\"&<>").find(text[0]) != std::string_view::npos) {
            out += "&#" + std::to_string(byte) + ";";
        } else {
            out += byte < ' ' ? printable(text.substr(0, 1)) : std::string(1, text[0]);
        }
        text.remove_prefix(is_noncharacter ? 3 : 1);
    }
    return out;
}

std::string attribute(const std::string& name, std::string_view value) {
    return " " + name + "=\"" + escaped(value) + "\"";
}

std::string gamma_attribute(bool corrected) {
    return attribute("gamma-correction", corrected ? "yes" : "no");
}

std::string member_for(std::size_t layer) {
    return "data/layer" + std::to_string(layer) + ".png";
}

Blend known_blend(const lzp::Layer& layer) {
    return layer.blend <= Blend::CorrectedSaturation ? layer.blend : Blend::Transparent;
}

std::string_view composite_operation(const lzp::Layer& layer) {
    return std::ranges::find(composite_operations, known_blend(layer), &Operation::blend)->name;
}

/// Rounds up, since Krita rounds the opacity down to a whole level.
std::string opacity_text(std::uint8_t opacity) {
    constexpr std::uint32_t one = 1'000'000;
    const std::uint32_t millionths = (opacity * one + 254) / 255;
    return std::to_string(millionths / one) + "." +
           std::to_string(one + millionths % one).substr(1);
}

std::string layer_element(const lzp::Stack& stack, std::size_t index) {
    const lzp::Layer& layer = stack.layers[index];
    const Blend blend = known_blend(layer);
    // The pixel that stands for an empty layer must not mask anything.
    const Point offset =
        layer.picture.size().area() == 0 && blend == Blend::Mask ? Point{-1, -1} : layer.offset;
    std::string element =
        "    <layer" + attribute("name", layer.name) + attribute("src", member_for(index)) +
        attribute("x", std::to_string(offset.x)) + attribute("y", std::to_string(offset.y)) +
        attribute("opacity", opacity_text(layer.opacity)) +
        attribute("visibility", layer.visible ? "visible" : "hidden") +
        attribute("composite-op", composite_operation(layer));
    if (blend != Blend::Transparent) {
        element += gamma_attribute(std::ranges::count(gamma_corrected_twins, blend) > 0);
    }
    return element + (stack.selected == index ? attribute("selected", "true") : "") + "/>\n";
}

std::string stack_xml(const lzp::Stack& stack) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<image" +
                      attribute("version", "0.0.3") +
                      attribute("w", std::to_string(stack.canvas.width)) +
                      attribute("h", std::to_string(stack.canvas.height)) +
                      gamma_attribute(stack.gamma_corrected) + ">\n  <stack>\n";
    for (std::size_t index = stack.layers.size(); index-- > 0;) {
        xml += layer_element(stack, index);
    }
    return xml + "  </stack>\n</image>\n";
}

} // namespace

OpenRaster encode_openraster(const lzp::Stack& stack, const Picture& merged, Effort effort) {
    ZipWriter zip;
    zip.add("mimetype", bytes_of("image/openraster")); // First, where sniffers look for it.
    zip.add("stack.xml", bytes_of(stack_xml(stack)));
    std::string unlike_lazpaint;
    std::string cause;
    Backdrop backdrop(stack, [&](Blend blend, Translucency translucency) {
        cause = cause_of_difference(blend, translucency, stack.gamma_corrected);
        return cause.empty();
    });
    for (std::size_t index = 0; index < stack.layers.size(); ++index) {
        const lzp::Layer& layer = stack.layers[index];
        const Image image = pixels_for_png(layer.picture);
        zip.add(member_for(index), encode_png(image, effort));
        Coverage coverage;
        coverage.add(image.view());
        cause = to_string(layer.blend);
        if (!backdrop.draw(index, coverage)) {
            unlike_lazpaint.append(unlike_lazpaint.empty() ? "\"" : ", \"")
                .append(layer.name + "\" (" + cause + ")");
        }
    }
    zip.add("mergedimage.png", encode_png(merged.decode(), effort));
    Image thumbnail(fit(merged.size(), thumbnail_side));
    reduce(merged, thumbnail.view());
    zip.add("Thumbnails/thumbnail.png", encode_png(thumbnail, effort));
    return {zip.finish(), unlike_lazpaint};
}

} // namespace lazuli::command
