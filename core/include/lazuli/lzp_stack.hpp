// The layers of a LazPaint file, and the picture they make together.
#pragma once

#include <lazuli/limits.hpp>
#include <lazuli/picture.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace lazuli::lzp {

/// Numbered as in the file. A number beyond these is kept, and composited as Transparent.
enum class Blend : std::uint32_t {
    LinearBlend,
    Transparent,
    Lighten,
    Screen,
    Additive,
    LinearAdd,
    ColorDodge,
    Divide,
    NiceGlow,
    SoftLight,
    HardLight,
    Glow,
    Reflect,
    Overlay,
    DarkOverlay,
    Darken,
    Multiply,
    ColorBurn,
    Difference,
    LinearDifference,
    Exclusion,
    LinearExclusion,
    Subtract,
    LinearSubtract,
    SubtractInverse,
    LinearSubtractInverse,
    Negation,
    LinearNegation,
    Xor,
    SvgSoftLight,
    Mask,
    LinearMultiplySaturation,
    LinearHue,
    LinearColor,
    LinearLightness,
    LinearSaturation,
    CorrectedHue,
    CorrectedColor,
    CorrectedLightness,
    CorrectedSaturation,
};

/// The enumerator's name, or the number if it has none.
[[nodiscard]] LAZULI_API std::string to_string(Blend blend);
/// Takes a name in any letter case, or a number.
[[nodiscard]] LAZULI_API std::optional<Blend> parse_blend(std::string_view text) noexcept;

/// The bytes are in the order in which they are printed.
struct Guid {
    std::array<std::uint8_t, 16> bytes{};

    bool operator==(const Guid&) const = default;
};

/// As in "{7F5D5954-8EAC-D992-6D0A-9CD24929EBEB}".
[[nodiscard]] LAZULI_API std::string to_string(const Guid& guid);
[[nodiscard]] LAZULI_API std::optional<Guid> parse_guid(std::string_view text) noexcept;

/// Takes (x, y) to (ux*x + vx*y + tx, uy*x + vy*y + ty).
struct Matrix {
    float ux = 1, vx = 0, tx = 0;
    float uy = 0, vy = 1, ty = 0;

    bool operator==(const Matrix&) const = default;
};

/// As in "1,0,2.5,0,1,3": ux, vx, tx, uy, vy and ty, in any locale.
[[nodiscard]] LAZULI_API std::string to_string(const Matrix& matrix);

struct Layer {
    std::string name{}; ///< UTF-8.
    Picture picture{};  ///< Of any size, 0x0 too.
    Point offset{};     ///< On the canvas, or off it.
    Blend blend = Blend::Transparent;
    std::uint8_t opacity = 255;
    bool visible = true;
    std::optional<std::int32_t> id{};
    std::optional<Guid> original{}; ///< What LazPaint rendered the pixels from.
    Matrix matrix{};                ///< How it placed that original.
};

struct Stack {
    Size canvas{};
    std::vector<Layer> layers{}; ///< Bottom first.
    bool gamma_corrected = false;
    std::optional<std::size_t> selected{};
};

/// Lists the layers without decoding them. A flat file has one. Refers to `file`.
[[nodiscard]] LAZULI_API Stack read_stack(Bytes file, const Limits& limits = {});

/// Whether the flat picture is all that `stack` holds: one visible layer of full opacity, which
/// covers exactly the canvas.
[[nodiscard]] LAZULI_API bool is_plain(const Stack& stack) noexcept;

/// `stack`, with the layers of `list` as the visible ones. The list has indices from 0, ranges such
/// as "2-3", and names, between commas. A backslash takes the next character literally, and marks
/// its item as a name. The error for a bad item is worded to follow the name of your option.
[[nodiscard]] LAZULI_API Stack show_only(Stack stack, std::string_view list);

/// Whether the layer is visible, has some opacity, and reaches onto the canvas.
[[nodiscard]] LAZULI_API bool is_drawn(const Layer& layer, Size canvas) noexcept;

/// The operation that LazPaint uses for that layer, which is not always the layer's own. The lowest
/// layer that is drawn has nothing to blend with, so only Mask makes a difference there.
[[nodiscard]] LAZULI_API Blend blend_in_effect(const Stack& stack, std::size_t index) noexcept;

/// How much of the picture stays below an opaque pixel of a Mask layer, from 0 to 255.
[[nodiscard]] LAZULI_API std::uint8_t mask_level(Rgba color) noexcept;

/// The visible layers, blended as LazPaint blends them. For another choice of layers, change
/// `visible` first. Decoding the result holds the canvas and a band of one layer at a time.
[[nodiscard]] LAZULI_API Picture composite(Stack stack);

} // namespace lazuli::lzp
