#include "lzp/canvas.hpp"

#include "host/values.hpp"
#include "lzp/layer.hpp"

#include <map>
#include <set>

namespace lazuli::magick {
namespace {

/// Whether two canvas sides differ only by rounding. ImageMagick scales a frame's canvas by the
/// ratio of the frame's new side, which is rounded, to its old side. A smaller layer therefore
/// gives a larger error.
bool differ_only_by_rounding(std::uint32_t canvas, std::uint32_t layer, std::uint32_t other_canvas,
                             std::uint32_t other_layer) {
    const auto leeway = [](double of_canvas, double of_layer) { return of_canvas / of_layer + 1; };
    return std::abs(static_cast<double>(canvas) - other_canvas) <=
           leeway(canvas, layer) + leeway(other_canvas, other_layer);
}

bool have_the_same_canvas(const Frame* one, const Frame* other) {
    const Size ours = page_of(one).canvas;
    const Size theirs = page_of(other).canvas;
    return differ_only_by_rounding(ours.width, size_of(one).width, theirs.width,
                                   size_of(other).width) &&
           differ_only_by_rounding(ours.height, size_of(one).height, theirs.height,
                                   size_of(other).height);
}

/// +repage resets the canvas to the layer's size, and so does -trim since version 7.1.2. Such a
/// layer has not been scaled.
bool has_lost_its_canvas(const Frame* frame, const Geometry& before) {
    return page_of(frame).canvas == before.size && before.size != before.page.canvas;
}

} // namespace

void refuse_mismatched_canvases(const Host& host, FrameList frames) {
    std::map<std::string, std::vector<const Frame*>> documents;
    std::set<std::pair<std::string, std::string>> layers_seen;
    for (const Frame* frame : frames) {
        const std::optional<Geometry> before = geometry_as_read(host, frame);
        const std::optional<std::string> painting = artifact(frame, painting_mark);
        const std::optional<std::string> index = artifact(frame, layer_mark);
        // A second copy of a layer counts as a new layer, which may have any canvas.
        const bool is_copy = painting && index && !layers_seen.emplace(*painting, *index).second;
        if (!before || is_copy || has_lost_its_canvas(frame, *before)) {
            continue;
        }
        // Layers that were saved in another format in between have no mark, so they are grouped by
        // their old canvas.
        auto& others = documents[painting.value_or(to_string(before->page.canvas))];
        for (const Frame* other : others) {
            if (!have_the_same_canvas(frame, other)) {
                throw Failure(CoderError,
                              "refusing to write layers that no longer agree on their canvas, "
                              "which is " +
                                  to_string(page_of(other).canvas) + " for one and " +
                                  to_string(page_of(frame).canvas) +
                                  " for another: scale them all by one "
                                  "factor, with -resize N%, or if you mean it, give them one "
                                  "canvas, with -repage " +
                                  to_string(page_of(other).canvas));
            }
        }
        others.push_back(frame);
    }
}

} // namespace lazuli::magick
