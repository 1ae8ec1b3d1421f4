#include "lzp/rescue/layer_search.hpp"

#include "ground/text.hpp"
#include "lzp/directory/structure.hpp"
#include "lzp/layout.hpp"
#include "lzp/rescue/losses.hpp"

namespace lazuli::lzp {
namespace {

/// An entry that fails may have been read to the end of the file, so this bounds the time.
constexpr std::size_t max_failed_entries = 64;

constexpr std::size_t entry_signature_size = 7 * sizeof(std::uint32_t);

/// Compressed pixels have all of these values by chance less than once in 2^100 places.
bool looks_like_an_entry(const std::uint8_t* bytes) {
    const auto field = [bytes](std::size_t index) {
        return load_little_endian<std::uint32_t>(bytes + index * sizeof(std::uint32_t));
    };
    const std::uint32_t fields_size = field(0);
    const std::uint32_t flags = field(1);
    const std::uint32_t blend = field(2);
    const std::uint32_t opacity = field(6);
    return (fields_size == 24 || fields_size == 28 || fields_size == 72) &&
           flags <= layer_is_visible && blend <= 0xFF && opacity == (opacity & 0xFF) * 0x101 &&
           (flags | blend | opacity) != 0;
}

bool starts_the_directory(Bytes bytes) {
    return as_text(bytes).starts_with(directory_magic);
}

Bytes rest_of(ByteReader reader) {
    return reader.take(reader.remaining());
}

/// Of an entry that cannot be read whole.
std::optional<Layer> fields_and_name_at(ByteReader reader, const Limits& limits) {
    std::optional<Layer> known;
    unless_damaged([&] {
        Layer layer;
        read_layer_fields(reader.take_reader(reader.u32()), layer);
        if (const ImageHeader header = read_image_header(reader, limits); header.size.area() > 0) {
            layer.name = to_utf8(header.caption);
            known = std::move(layer);
        }
    });
    return known;
}

} // namespace

std::optional<ByteReader> search_for_entry(ByteReader reader) {
    const Bytes rest = rest_of(reader);
    for (std::size_t at = 0;
         at + entry_signature_size <= rest.size() && !starts_the_directory(rest.subspan(at));
         ++at) {
        if (looks_like_an_entry(&rest[at])) {
            return reader.ahead(at, "LZP layer entry");
        }
    }
    return std::nullopt;
}

void list_slots(ByteReader reader, std::size_t layer_count, Compression compression,
                const Limits& limits, std::vector<Slot>& slots) {
    std::uint64_t pixels = 0;
    std::size_t found = 0;
    while (found < (layer_count > 0 ? layer_count : limits.max_layers)) {
        const std::size_t failed = slots.size() - found;
        const bool is_at_the_end = reader.remaining() == 0 || starts_the_directory(rest_of(reader));
        if (failed > max_failed_entries || (failed > 0 && is_at_the_end)) {
            return;
        }
        const ByteReader start = reader;
        Slot& slot = slots.emplace_back();
        const auto damage =
            unless_damaged([&] { slot.entry = read_layer_entry(reader, compression, limits); });
        if (slot.entry) {
            count_pixels(*slot.entry, pixels, limits);
            slot.known = slot.entry->layer;
            ++found;
            continue;
        }
        slot.known = fields_and_name_at(start, limits);
        slot.damage = damage ? plain_cause(*damage) : "";
        const auto next = is_at_the_end ? std::nullopt : search_for_entry(start.ahead(1, ""));
        if (!next) {
            return;
        }
        reader = *next;
    }
}

void share_out_lost_layers(std::vector<Slot>& slots, std::size_t layer_count) {
    const auto is_stretch = [](const Slot& slot) { return !slot.entry; };
    auto stretches = static_cast<std::size_t>(std::ranges::count_if(slots, is_stretch));
    std::size_t lost = layer_count > 0 ? layer_count - (slots.size() - stretches) : stretches;
    for (Slot& slot : slots) {
        if (is_stretch(slot)) {
            slot.layer_count = --stretches == 0 ? lost : std::min<std::size_t>(lost, 1);
            lost -= slot.layer_count;
        }
    }
}

} // namespace lazuli::lzp
