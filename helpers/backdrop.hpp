// Other programs blend some layers as LazPaint does only while no pixel is partly transparent.
// These find out which case a layer is.
#pragma once

#include <lazuli/lzp_stack.hpp>

#include <functional>

namespace lazuli {

/// The kinds of pixels that a picture has.
struct Coverage {
    bool has_paint = false;
    bool has_holes = false;
    bool is_translucent = false;

    /// Returns whether any bit of these pixels is set, even under transparency.
    bool add(ConstPixelView pixels);
};

/// Where partly transparent pixels may be.
struct Translucency {
    bool in_layer = false;
    bool in_backdrop = false;
};

/// Knows enough of the layers so far to say what the next one is drawn on.
class Backdrop {
public:
    /// Says whether another program's operation is close enough to LazPaint's, in that case.
    using Judge = std::function<bool(lzp::Blend, Translucency)>;

    /// `stack` must outlive this.
    Backdrop(const lzp::Stack& stack, Judge is_close)
        : stack_(stack), is_close_(std::move(is_close)) {}

    /// Call it for each layer, from the bottom. Returns whether the layer looks as in LazPaint.
    bool draw(std::size_t index, Coverage coverage);

private:
    const lzp::Stack& stack_;
    Judge is_close_;
    bool is_blank_ = true;
    bool is_covered_ = false;     ///< Every pixel is opaque.
    bool is_translucent_ = false; ///< Some pixels may be partly transparent.
};

} // namespace lazuli
