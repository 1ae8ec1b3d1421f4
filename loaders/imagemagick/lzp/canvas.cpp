#include "lzp/canvas.hpp"

#include "host/values.hpp"
#include "lzp/layer.hpp"
#include "lzp/sources.hpp"

#include <map>
#include <set>

namespace lazuli::magick {
namespace {

/// A frame's page is scaled by the factor that its own rounded side gives. So the smaller the
/// layer, the further its canvas may be from the true one.
bool could_be_one_side(std::uint32_t canvas, std::uint32_t layer, std::uint32_t other_canvas,
                       std::uint32_t other_layer) {
    const auto leeway = [](double of_canvas, double of_layer) { return of_canvas / of_layer + 1; };
    return std::abs(static_cast<double>(canvas) - other_canvas) <=
           leeway(canvas, layer) + leeway(other_canvas, other_layer);
}

bool agree(const Frame* one, const Frame* other) {
    const Size ours = page_of(one).canvas;
    const Size theirs = page_of(other).canvas;
    return could_be_one_side(ours.width, size_of(one).width, theirs.width, size_of(other).width) &&
           could_be_one_side(ours.height, size_of(one).height, theirs.height,
                             size_of(other).height);
}

/// Such a layer has not been scaled. +repage leaves it so, and since 7.1.2 -trim does.
bool has_forgotten_its_canvas(const Frame* frame, const Geometry& before) {
    return page_of(frame).canvas == before.size && before.size != before.page.canvas;
}

} // namespace

std::string quarrel_over_canvas(const Host& host, FrameList frames) {
    std::map<std::string, std::vector<const Frame*>> documents;
    std::set<std::string> layers_seen;
    for (const Frame* frame : frames) {
        const std::optional<Geometry> before = geometry_as_read(host, frame);
        const std::optional<LayerMark> mark = layer_mark_of(frame);
        // A copy of a layer is an added one.
        const bool is_copy = mark && !layers_seen.insert(mark->document + "/" + mark->index).second;
        if (!before || is_copy || has_forgotten_its_canvas(frame, *before)) {
            continue;
        }
        // After a stop in another format, only the old canvas tells which belong together.
        auto& others = documents[mark ? mark->document : size_text(before->page.canvas)];
        for (const Frame* other : others) {
            if (!agree(frame, other)) {
                return "the layers no longer agree on their canvas, which is " +
                       size_text(page_of(other).canvas) + " for one and " +
                       size_text(page_of(frame).canvas) + " for another";
            }
        }
        others.push_back(frame);
    }
    return {};
}

} // namespace lazuli::magick
