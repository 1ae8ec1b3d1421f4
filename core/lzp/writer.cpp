// The file header, the thumbnail, the flat image and the layer stack, in that order.
#include "ground/text.hpp"
#include "lzp/container.hpp"
#include "lzp/directory/structure.hpp"
#include "lzp/layout.hpp"
#include "pixels/row_sink.hpp"

#include <lazuli/lzp.hpp>
#include <lazuli/png.hpp>
#include <lazuli/reduce.hpp>

#include <utility>

#include <set>

namespace lazuli::lzp {
namespace {

constexpr std::uint32_t thumbnail_side = 128;
constexpr std::uint32_t stack_fields_size = 28;
constexpr std::uint32_t layer_fields_size = 72;
constexpr Place new_file{"new LZP file", 0};

void check_canvas(Size size, const Limits& limits) {
    if (size.area() == 0) {
        throw_unsupported("LZP cannot hold an empty picture");
    }
    new_file.check_size(size, limits);
}

void check_stack(const Stack& stack, const Limits& limits) {
    check_canvas(stack.canvas, limits);
    if (stack.layers.empty()) {
        throw_unsupported("LZP cannot hold a stack of no layers");
    }
    new_file.check_limit(stack.layers.size(), limits.max_layers, "layers");
    std::uint64_t pixels = 0;
    for (const Layer& layer : stack.layers) {
        new_file.check_size(layer.picture.size(), limits);
        pixels += layer.picture.size().area();
        new_file.check_limit(pixels, limits.max_stack_pixels, "pixels in all layers");
    }
}

/// The decoder of a picture that compress() has made.
struct CompressedPixels {
    std::shared_ptr<const std::vector<std::uint8_t>> bytes;
    Size size;
    Compression compression;

    void operator()(RowSink& sink) const {
        ByteReader reader(*bytes, "compressed LZP image");
        sink.fill_from(open_image(reader, size, compression));
    }
};

void append_pixels(const Picture& picture, Compression compression, ByteWriter& out) {
    const auto* const ready = RowSink::decoder_of<CompressedPixels>(picture);
    if (ready != nullptr && ready->compression == compression) {
        out.append(*ready->bytes);
    } else {
        (compression == Compression::Rle ? append_rle_image : append_zstream_image)(picture, out);
    }
}

void append_image(const Picture& picture, std::string_view caption, Compression compression,
                  ByteWriter& out) {
    new_file.check_limit(caption.size(), max_caption_size, "bytes of layer name");
    out.u32(picture.size().width);
    out.u32(picture.size().height);
    out.u32(caption.size());
    out.append(as_bytes(caption));
    append_pixels(picture, compression, out);
}

/// Writes all that comes before the stack. `layer_count` is 0 if none will follow.
ByteWriter start_file(const Picture& flat, std::string_view caption, std::size_t layer_count,
                      const WriteOptions& options) {
    ByteWriter out;
    out.append(as_bytes(file_magic));
    out.u32(file_header_size);
    out.u32(flat.size().width);
    out.u32(flat.size().height);
    out.u32(std::max<std::size_t>(layer_count, 1));
    const auto flat_offset = out.blank<std::uint32_t>();
    out.u32(0);
    out.u32((options.compression == Compression::Rle ? file_flag::rle : file_flag::zstream) |
            (options.thumbnail ? file_flag::has_thumbnail : 0));
    out.u32(0);
    const auto stack_offset = out.blank<std::uint32_t>();

    if (options.thumbnail) {
        Image thumbnail(fit(flat.size(), thumbnail_side));
        reduce(flat, thumbnail.view());
        out.append(write_png(thumbnail.view()));
    }
    out.fill(flat_offset, out.size());
    append_image(flat, caption, options.compression, out);
    out.fill(stack_offset, layer_count > 0 ? out.size() : 0);
    return out;
}

/// LazPaint tells layers apart by ID, so those that have none get one that is free.
class LayerIds {
public:
    explicit LayerIds(const Stack& stack) {
        for (const Layer& layer : stack.layers) {
            taken_.insert(layer.id.value_or(0));
        }
    }

    std::int32_t of(const Layer& layer) {
        if (layer.id) {
            return *layer.id;
        }
        while (!taken_.insert(next_).second) {
            ++next_;
        }
        return next_;
    }

private:
    std::set<std::int32_t> taken_;
    std::int32_t next_ = 1;
};

void append_layer(const Layer& layer, std::int32_t id, Compression compression, ByteWriter& out) {
    out.u32(layer_fields_size);
    out.u32(layer.visible ? layer_is_visible : 0);
    out.u32(static_cast<std::uint32_t>(layer.blend));
    out.i32(layer.offset.x);
    out.i32(layer.offset.y);
    out.i32(id);
    out.u32(std::uint64_t{layer.opacity} * 0x101);
    const auto image_size = out.blank<std::uint64_t>();
    out.append(layer.original.value_or(Guid{}).bytes);
    const auto [ux, vx, tx, uy, vy, ty] = layer.matrix;
    for (const float value : {ux, vx, tx, uy, vy, ty}) {
        out.f32(value);
    }
    const std::size_t start = out.size();
    append_image(layer.picture, layer.name, compression, out);
    out.fill(image_size, out.size() - start);
}

void append_stack(const Document& document, const WriteOptions& options, ByteWriter& out) {
    const Stack& stack = document.stack;
    const std::size_t start = out.size();
    out.append(as_bytes(stack_magic));
    out.u32(stack_fields_size);
    out.u32(stack.layers.size());
    const std::size_t selected = stack.selected.value_or(stack.layers.size());
    out.i32(selected < stack.layers.size() ? static_cast<std::int32_t>(selected)
                                           : no_selected_layer);
    out.u32((stack.gamma_corrected ? 0 : stack_flag::linear_blend) |
            (options.compression == Compression::Rle ? stack_flag::rle : 0));
    out.u32(stack.canvas.width);
    out.u32(stack.canvas.height);
    const auto directory_offset = out.blank<std::uint64_t>();

    // Growing in steps would copy a large file several times.
    std::size_t known_size = out.size();
    for (const Layer& layer : stack.layers) {
        const auto* const ready = RowSink::decoder_of<CompressedPixels>(layer.picture);
        known_size += ready != nullptr ? ready->bytes->size() : 0;
    }
    out.bytes().reserve(known_size + known_size / 8);

    LayerIds ids(stack);
    for (const Layer& layer : stack.layers) {
        append_layer(layer, ids.of(layer), options.compression, out);
    }
    if (!document.directory.root.children.empty()) {
        out.fill(directory_offset, out.size() - start);
        append_directory(document.directory, options.limits, out);
    }
}

} // namespace

Picture compress(const Picture& picture, Compression compression) {
    return guarded([&] {
        ByteWriter out;
        append_pixels(picture, compression, out);
        auto bytes = std::make_shared<const std::vector<std::uint8_t>>(std::move(out.bytes()));
        return RowSink::picture(picture.size(),
                                CompressedPixels{std::move(bytes), picture.size(), compression});
    });
}

std::vector<std::uint8_t> write(const Picture& picture, std::string_view name,
                                const WriteOptions& options) {
    return guarded([&]() -> std::vector<std::uint8_t> {
        check_canvas(picture.size(), options.limits);
        return std::move(start_file(picture, name, 0, options).bytes());
    });
}

std::vector<std::uint8_t> write(const Document& document, const WriteOptions& options) {
    return guarded([&]() -> std::vector<std::uint8_t> {
        check_stack(document.stack, options.limits);
        const Stack& stack = document.stack;
        const Scratch<Rgba> memory(stack.canvas.area());
        const PixelView flat{memory.data(), stack.canvas};
        composite(stack).decode_into(flat);
        ByteWriter out =
            start_file(Picture(flat), caption_before_stack, stack.layers.size(), options);
        append_stack(document, options, out);
        return std::move(out.bytes());
    });
}

} // namespace lazuli::lzp
