// Finds the layers of a stack whose chain of entries is broken.
#pragma once

#include "lzp/stack_parts.hpp"

namespace lazuli::lzp {

/// A layer's entry, or a stretch of the file in which no entry can be read.
struct Slot {
    std::optional<LayerEntry> entry{};
    std::optional<Layer> known{}; ///< The fields and the name, if they can be read.
    std::string damage{};         ///< In plain words.
    std::size_t layer_count = 1;  ///< A stretch may have held any number, or none.
};

/// The first place from `reader` on that looks like an entry of LazPaint's.
std::optional<ByteReader> search_for_entry(ByteReader reader);

/// Adds the slots from `reader` on. `layer_count` is 0 if it is not known.
void list_slots(ByteReader reader, std::size_t layer_count, Compression compression,
                const Limits& limits, std::vector<Slot>& slots);

/// Decides how many layers each stretch has held. That is a guess if there are several stretches.
void share_out_lost_layers(std::vector<Slot>& slots, std::size_t layer_count);

} // namespace lazuli::lzp
