#include "lzp/directory/structure.hpp"
#include "lzp/stack_parts.hpp"

namespace lazuli::lzp {

Stack read_stack(Bytes file, const Limits& limits) {
    return guarded([&]() -> Stack {
        std::optional<ByteReader> reader = find_stack(file, limits);
        if (!reader) {
            return stack_of(open_flat_image(file, limits));
        }
        const StackHeader header = read_stack_header(*reader);
        check_stack_header(header, reader->place(), limits);
        Stack stack{.canvas = header.canvas.area() > 0 ? header.canvas
                                                       : read_file_header(file, limits).size,
                    .gamma_corrected = header.gamma_corrected,
                    .selected = header.selected};
        for (std::uint64_t pixels = 0; stack.layers.size() < header.layer_count;) {
            LayerEntry entry = read_layer_entry(*reader, header.compression, limits);
            count_pixels(entry, pixels, limits);
            stack.layers.push_back(std::move(entry.layer));
        }
        return stack;
    });
}

bool is_plain(const Stack& stack) noexcept {
    if (stack.layers.size() != 1) {
        return false;
    }
    const Layer& layer = stack.layers.front();
    return layer.picture.size() == stack.canvas && layer.offset == Point{} && layer.visible &&
           layer.opacity == 255;
}

Directory read_directory(Bytes file, const Limits& limits) {
    return guarded([&]() -> Directory {
        const std::optional<ByteReader> stack = find_stack(file, limits);
        if (!stack) {
            return {};
        }
        ByteReader header = *stack;
        const std::uint64_t offset = read_stack_header(header).directory_offset;
        if (offset == 0) {
            return {};
        }
        return read_directory_at(stack->ahead(offset, "LZP directory structure"), limits);
    });
}

Compression read_compression(Bytes file, const Limits& limits) {
    return guarded([&]() -> Compression {
        require_format(file, codec);
        Compression compression = read_file_header(file, limits).compression;
        unless_damaged([&] {
            std::optional<ByteReader> reader = find_stack(file, limits);
            if (reader && compression == Compression::Rle) {
                compression = read_stack_header(*reader).compression;
            }
        });
        return compression;
    });
}

Document read_document(Bytes file, const Limits& limits) {
    Document document;
    document.stack = read_stack(file, limits);
    document.directory = read_directory(file, limits);
    return document;
}

} // namespace lazuli::lzp
