#include "host/values.hpp"
#include "lzp/canvas.hpp"
#include "lzp/coder.hpp"
#include "lzp/layer.hpp"
#include "lzp/psd.hpp"

#include <lazuli/lzp.hpp>

#include <algorithm>

namespace lazuli::magick {
namespace {

bool asks_for_zstream(const Host& host, const Frame* frame) {
    // Every PNG file has Zip compression, so there only our own property counts.
    if (LocaleNCompare(static_cast<const char*>(frame->magick), "PNG", 3) == 0) {
        return host.property(frame, "lzp:compression") == "ZStream";
    }
    return frame->compression == ZipCompression;
}

lzp::WriteOptions options_for(const Host& host, FrameList frames,
                              std::span<const lzp::Layer> layers) {
    const CompressionType asked = host.info()->compression;
    const bool zstream =
        asked != UndefinedCompression
            ? asked == ZipCompression
            : std::ranges::any_of(
                  frames, [&](const Frame* frame) { return asks_for_zstream(host, frame); }) ||
                  std::ranges::any_of(layers, lzp::rle_loses_colors, &lzp::Layer::picture);
    return {.compression = zstream ? lzp::Compression::ZStream : lzp::Compression::Rle};
}

/// The page of a PSD layer gives only that layer's place, so the canvas has to be found in another
/// way.
Size canvas_for(FrameList frames) {
    if (!is_psd_layer(frames.front())) {
        return starts_with_merged_picture(frames) ? size_of(frames.front())
                                                  : page_of(frames.front()).canvas;
    }
    const auto reach = [](std::int64_t offset, std::uint32_t side) {
        return static_cast<std::uint32_t>(std::clamp<std::int64_t>(offset + side, 1, UINT32_MAX));
    };
    Size canvas;
    for (const Frame* frame : frames) {
        const Point offset = page_of(frame).offset;
        canvas = {std::max(canvas.width, reach(offset.x, size_of(frame).width)),
                  std::max(canvas.height, reach(offset.y, size_of(frame).height))};
    }
    return canvas;
}

std::size_t selected_layer(const Host& host, const Frame* first, std::size_t count) {
    const auto selected = to_number(host.property(first, "lzp:selected").value_or(""));
    const bool same_layers = host.property(first, "lzp:layers") == std::to_string(count);
    return same_layers && selected && *selected < count ? *selected : count - 1;
}

lzp::Stack to_stack(const Host& host, FrameList frames) {
    refuse_mismatched_canvases(host, frames);
    lzp::Stack stack{canvas_for(frames)};
    for (; !frames.empty(); frames = frames.subspan(1)) {
        if (!starts_with_merged_picture(frames)) {
            stack.layers.push_back(to_layer(host, frames.front(), stack.layers.size()));
        }
    }
    return stack;
}

} // namespace

std::vector<std::uint8_t> encode_lzp(const Host& host, FrameList frames) {
    Frame* const first = frames.front();
    const bool gamma_corrected =
        parse_flag("lzp:gamma",
                   host.define("lzp:gamma")
                       .value_or(host.property_or_artifact(first, "lzp:gamma").value_or("false")));
    std::optional<lzp::Stack> stack =
        frames.size() == 1 ? to_lone_layer(host, first) : to_stack(host, frames);
    if (!stack) {
        const lzp::Layer flat{lone_name(host, first), Picture(load_pixels(host, first))};
        return lzp::write(flat.picture, flat.name, options_for(host, frames, {&flat, 1}));
    }
    stack->gamma_corrected = gamma_corrected;
    stack->selected = selected_layer(host, first, stack->layers.size());
    const lzp::WriteOptions options = options_for(host, frames, stack->layers);
    return lzp::write(lzp::Document{std::move(*stack)}, options);
}

} // namespace lazuli::magick
