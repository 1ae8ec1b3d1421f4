// The header of a layer stack, and its entries.
#pragma once

#include "lzp/container.hpp"

namespace lazuli::lzp {

struct StackHeader {
    std::uint32_t layer_count = 0;
    std::optional<std::size_t> selected;
    bool gamma_corrected = false;
    Compression compression = Compression::Rle;
    Size canvas;                        ///< 0x0 in the older, short header.
    std::uint64_t directory_offset = 0; ///< From the start of the stack; 0 if there is none.
};

/// Leaves `reader` at the first layer.
StackHeader read_stack_header(ByteReader& reader);
/// Whether a stack with that header can be read at all.
void check_stack_header(const StackHeader& header, const Place& place, const Limits& limits);

/// Returns the stated size of the layer's image, or 0.
std::uint64_t read_layer_fields(ByteReader fields, Layer& layer);

struct LayerEntry {
    Layer layer;
    ByteReader image; ///< What follows the layer's name, up to the next entry.
};

/// Leaves `reader` at the next entry. Damage in the pixels shows only when they are decoded.
LayerEntry read_layer_entry(ByteReader& reader, Compression compression, const Limits& limits);

/// Adds the layer's pixels to `total`, which has a limit.
void count_pixels(const LayerEntry& entry, std::uint64_t& total, const Limits& limits);

} // namespace lazuli::lzp
