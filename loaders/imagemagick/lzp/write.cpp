#include "host/values.hpp"
#include "lzp/coder.hpp"
#include "lzp/layer.hpp"
#include "lzp/psd.hpp"
#include "lzp/sources.hpp"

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

lzp::Compression choose_compression(const Host& host, FrameList frames) {
    const CompressionType asked = host.info()->compression;
    const bool zstream = asked != UndefinedCompression
                             ? asked == ZipCompression
                             : std::ranges::any_of(frames, [&](const Frame* frame) {
                                   return asks_for_zstream(host, frame);
                               });
    return zstream ? lzp::Compression::ZStream : lzp::Compression::Rle;
}

void check_colors(const Host& host, const Frame* frame, const Picture& picture, bool is_rle) {
    warn_of_linear_gamma(host, frame);
    if (is_rle && host.info()->compression == UndefinedCompression &&
        !host.property(frame, "lzp:compression") && lzp::rle_loses_colors(picture)) {
        host.warn("RLE drops the colours under transparent pixels: -compress Zip keeps them");
    }
}

void warn_of_lost_extras(const Host& host, FrameList frames, bool as_layers) {
    std::size_t originals = 0;
    for (const Frame* frame : frames) {
        originals += as_layers && host.property(frame, "lzp:original-guid") ? 1U : 0U;
        if (const auto lost = artifact(frame, flattened_mark)) {
            const std::string way = way_to_keep_layers(host);
            host.warn("flattening loses " + *lost + ": " + way + (way.empty() ? "" : "or ") +
                      "accept the loss with -define lzp:discard=true");
        }
    }
    if (originals > 0) {
        host.warn("dropping the vector originals of " + std::to_string(originals) +
                  " layer(s), since their pixels may have changed: lazuli convert keeps them, and "
                  "-define lzp:discard=true accepts the loss");
    }
}

/// The page of a PSD layer gives only that layer's place, so the canvas has to be found in another
/// way.
Size canvas_for(FrameList frames) {
    if (!is_psd_layer(frames.front())) {
        return is_merged_picture(frames.front()) ? size_of(frames.front())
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

} // namespace

std::vector<std::uint8_t> encode_lzp(const Host& host, FrameList frames) {
    Frame* const first = frames.front();
    const lzp::WriteOptions options{.compression = choose_compression(host, frames)};
    const bool gamma_corrected = parse_flag(
        "lzp:gamma",
        host.define("lzp:gamma").value_or(host.property(first, "lzp:gamma").value_or("false")));
    const bool is_rle = options.compression == lzp::Compression::Rle;

    std::optional<lzp::Stack> stack =
        frames.size() == 1 ? to_lone_layer(host, first) : lzp::Stack{canvas_for(frames)};
    if (!may_discard(host)) {
        warn_of_lost_extras(host, frames, stack.has_value());
    }
    if (!stack) {
        const Picture picture(load_pixels(host, first));
        check_colors(host, first, picture, is_rle);
        return lzp::write(picture, layer_name(host, first, 0), options);
    }

    for (Frame* frame : frames) {
        if (frames.size() > 1 && is_merged_picture(frame)) {
            continue;
        }
        if (frames.size() > 1) {
            stack->layers.push_back(to_layer(host, frame, stack->layers.size()));
        }
        check_colors(host, frame, stack->layers.back().picture, is_rle);
    }
    stack->gamma_corrected = gamma_corrected;
    stack->selected = selected_layer(host, first, stack->layers.size());
    return lzp::write(lzp::Document{std::move(*stack)}, options);
}

} // namespace lazuli::magick
