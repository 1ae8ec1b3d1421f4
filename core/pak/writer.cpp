// Little is known of what games check, so an archive is not built anew. The old one is copied,
// filler and all, and what lies after a changed entry moves by whole blocks.
#include "ground/byte_reader.hpp"
#include "ground/byte_writer.hpp"
#include "pak/layout.hpp"

#include <algorithm>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace lazuli::pak {
namespace {

/// A changed entry's blocks, in the old file.
struct Cut {
    std::size_t change;
    std::uint64_t start;
    std::uint64_t end;
    std::int64_t shift = 0; ///< Of all that follows, by this cut and those before it.
};

std::uint64_t filler_after(std::uint64_t size, const Layout& layout) {
    return (layout.block_size - size % layout.block_size) % layout.block_size;
}

[[noreturn]] void refuse(const Entry& entry, const std::string& why) {
    throw_unsupported("PAK entry " + std::to_string(entry.id) + " cannot be changed: " + why);
}

std::vector<Cut> cuts_for(const Layout& layout, std::span<const Change> changes) {
    std::vector<Cut> cuts;
    for (const Change& change : changes) {
        if (change.entry >= layout.entries.size()) {
            throw_unsupported("the archive has no entry at place " + std::to_string(change.entry));
        }
        const Entry& entry = layout.entries[change.entry];
        if (entry.size == 0) {
            refuse(entry, "the archive does not hold it");
        }
        if (change.size == 0 || change.size > UINT32_MAX) {
            refuse(entry, "an entry has 1 byte to 4 GiB, not " + std::to_string(change.size));
        }
        cuts.push_back({cuts.size(), entry.offset,
                        entry.offset + entry.size + filler_after(entry.size, layout)});
    }
    std::ranges::sort(cuts, {}, &Cut::start);
    std::int64_t shift = 0;
    std::uint64_t end = 0;
    for (Cut& cut : cuts) {
        const Change& change = changes[cut.change];
        if (cut.start < end) {
            refuse(layout.entries[change.entry], "another change is for the same bytes");
        }
        end = cut.end;
        shift += static_cast<std::int64_t>(change.size + filler_after(change.size, layout)) -
                 static_cast<std::int64_t>(cut.end - cut.start);
        cut.shift = shift;
    }
    return cuts;
}

void move_entries(const Layout& layout, std::span<const Change> changes,
                  const std::vector<Cut>& cuts, std::vector<std::uint8_t>& header) {
    for (std::size_t index = 0; index < layout.entries.size(); ++index) {
        const Entry& entry = layout.entries[index];
        const auto next = std::ranges::upper_bound(cuts, entry.offset, {}, &Cut::end);
        if (next != cuts.end() && entry.size > 0 && next->start < entry.offset + entry.size &&
            changes[next->change].entry != index) {
            refuse(layout.entries[changes[next->change].entry],
                   "it shares its bytes with entry " + std::to_string(entry.id));
        }
        const std::int64_t shift = next == cuts.begin() ? 0 : std::prev(next)->shift;
        const std::uint64_t block =
            (entry.offset + static_cast<std::uint64_t>(shift)) / layout.block_size;
        if (block > UINT32_MAX) {
            throw_unsupported("the archive would be too large for its blocks of " +
                              std::to_string(layout.block_size) + " bytes");
        }
        store_little_endian(&header[layout.table_offset + index * table_row_size],
                            static_cast<std::uint32_t>(block));
    }
}

void update_record(const Layout& layout, const Change& change, std::vector<std::uint8_t>& header) {
    const Size size = change.new_picture;
    if (!layout.records_offset || change.old_picture.area() == 0 || size.area() == 0 ||
        std::max(size.width, size.height) > UINT16_MAX) {
        return;
    }
    std::uint8_t* const record = &header[*layout.records_offset + change.entry * record_size];
    if (Size{load_little_endian<std::uint16_t>(record),
             load_little_endian<std::uint16_t>(record + 2)} == change.old_picture) {
        store_little_endian(record, static_cast<std::uint16_t>(size.width));
        store_little_endian(record + 2, static_cast<std::uint16_t>(size.height));
    }
}

std::vector<Piece> body_for(const Layout& layout, std::uint64_t file_size,
                            std::span<const Change> changes, const std::vector<Cut>& cuts) {
    std::vector<Piece> body;
    const auto add = [&](Piece::From from, std::uint64_t at, std::uint64_t size) {
        if (size > 0) {
            body.push_back({from, at, size});
        }
    };
    std::uint64_t copied = layout.data_start;
    for (const Cut& cut : cuts) {
        const Change& change = changes[cut.change];
        add(Piece::From::Archive, copied, cut.start - copied);
        add(Piece::From::Change, cut.change, change.size);
        copied = cut.start + layout.entries[change.entry].size;
        // A last entry that had no filler gets none. Any other keeps as much of it as fits.
        if (cut.end <= file_size) {
            const std::uint64_t filler = filler_after(change.size, layout);
            const std::uint64_t kept = std::min(filler, cut.end - copied);
            add(Piece::From::Zeros, 0, filler - kept);
            copied = cut.end - kept;
        }
    }
    add(Piece::From::Archive, copied, file_size - copied);
    return body;
}

} // namespace

std::uint64_t hash(const std::function<Bytes()>& next_piece) {
    XXH64_state_t state{};
    XXH64_reset(&state, 0);
    for (Bytes piece = next_piece(); !piece.empty(); piece = next_piece()) {
        XXH64_update(&state, piece.data(), piece.size());
    }
    return XXH64_digest(&state);
}

Rewrite rewrite(Bytes header, std::uint64_t file_size, std::span<const Change> changes) {
    return guarded([&] {
        const Layout layout = read_layout(header, file_size);
        const std::vector<Cut> cuts = cuts_for(layout, changes);
        Rewrite archive{{header.begin(), header.begin() + layout.data_start}};
        move_entries(layout, changes, cuts, archive.header);
        for (const Change& change : changes) {
            update_record(layout, change, archive.header);
            store_little_endian(
                &archive.header[layout.table_offset + change.entry * table_row_size + 4],
                static_cast<std::uint32_t>(change.size));
            for (const std::size_t column : layout.hash_columns) {
                store_little_endian(&archive.header[column + change.entry * hash_size],
                                    change.hash);
            }
        }
        archive.body = body_for(layout, file_size, changes, cuts);
        return archive;
    });
}

} // namespace lazuli::pak
