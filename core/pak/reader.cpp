// An archive is a header, which holds a table of offsets and sizes, names and columns of other
// facts; and then the entries, each from the start of a block.
#include "ground/byte_reader.hpp"
#include "ground/text.hpp"
#include "pak/layout.hpp"

#include <algorithm>

namespace lazuli::pak {
namespace {

constexpr std::uint8_t has_records_flag = 1;
constexpr std::uint8_t has_names_flag = 2;
constexpr std::uint8_t hash_column_type = 0x0B;
constexpr std::size_t column_size = 6;

/// The four numbers that every archive starts with.
struct Lead {
    static constexpr std::size_t size = 16;

    explicit Lead(Bytes start)
        : data_start(load_little_endian<std::uint32_t>(start.data())),
          count(load_little_endian<std::uint32_t>(&start[4])),
          first_id(load_little_endian<std::uint32_t>(&start[8])),
          block_size(load_little_endian<std::uint32_t>(&start[12])) {}

    std::uint32_t data_start;
    std::uint32_t count;
    std::uint32_t first_id;
    std::uint32_t block_size;
};

/// The offset of the names stands before it, at a multiple of 4.
std::size_t table_offset_after(std::size_t columns) {
    return (start_bytes + columns * column_size + 3) / 4 * 4 + 4;
}

void read_names(const ByteReader& header, std::uint32_t offset, std::vector<Entry>& entries) {
    ByteReader reader = header.ahead(offset, "PAK names");
    std::string_view rest = as_text(reader.take(reader.remaining()));
    for (Entry& entry : entries) {
        const std::size_t end = rest.find('\0');
        if (end == std::string_view::npos) {
            reader.place().corrupt("the name of entry " + std::to_string(entry.id) +
                                   " runs past the header");
        }
        entry.name = rest.substr(0, end);
        rest.remove_prefix(end + 1);
    }
}

void check_places(const Layout& layout, std::uint64_t file_size) {
    std::uint64_t claimed = 0;
    for (const Entry& entry : layout.entries) {
        const bool is_in_header = entry.offset < layout.data_start;
        if (entry.size > 0 && (is_in_header || entry.offset + entry.size > file_size)) {
            const std::string name = "PAK entry " + std::to_string(entry.id);
            const Place place{name.c_str(), entry.offset};
            if (is_in_header) {
                place.corrupt("it starts inside the header");
            }
            place.cut_off(entry.offset + entry.size, file_size);
        }
        claimed += entry.size;
    }
    if (claimed > file_size) {
        Place{"PAK table", layout.table_offset}.corrupt(
            "the entries claim " + std::to_string(claimed) + " bytes together, of a file of " +
            std::to_string(file_size));
    }
}

} // namespace

bool sniff(Bytes start) noexcept {
    constexpr std::uint32_t smallest_block = 4;
    constexpr std::uint32_t largest_block = 1 << 20;
    if (start.size() < Lead::size) {
        return false;
    }
    const Lead lead(start);
    if (!std::has_single_bit(lead.block_size) || lead.block_size < smallest_block ||
        lead.block_size > largest_block || lead.data_start % lead.block_size != 0 ||
        lead.data_start < table_offset_after(0)) {
        return false;
    }
    // Either of these will do, so that a damaged archive is not taken for another program's.
    const std::size_t columns = start.size() > 32 ? start[32] : 0;
    const bool table_fits =
        table_offset_after(columns) + std::uint64_t{lead.count} * table_row_size <= lead.data_start;
    const bool has_the_usual_zeros =
        start.size() >= 32 &&
        std::ranges::all_of(start.subspan(20, 12), [](std::uint8_t byte) { return byte == 0; });
    return table_fits || has_the_usual_zeros;
}

std::size_t header_size(Bytes start, std::uint64_t file_size) {
    return guarded([&]() -> std::size_t {
        const Place place{"PAK header", 0};
        if (!sniff(start)) {
            place.fail(ErrorKind::NotThisFormat, "not a PAK archive of a LUCA System game");
        }
        const Lead lead(start);
        place.check_limit(lead.count, max_entries, "entries");
        place.check_limit(lead.data_start, max_header_bytes, "bytes of header");
        if (lead.data_start > file_size) {
            place.cut_off(lead.data_start, file_size);
        }
        return lead.data_start;
    });
}

Layout read_layout(Bytes header, std::uint64_t file_size) {
    const ByteReader whole =
        ByteReader(header, "PAK header").take_reader(header_size(header, file_size));
    const Lead lead(header);
    if (std::uint64_t{lead.first_id} + lead.count > std::uint64_t{UINT32_MAX} + 1) {
        whole.place().corrupt("the IDs run past 32 bits");
    }
    ByteReader fields = whole.ahead(32, "PAK columns");
    const std::size_t columns = fields.u8();
    const std::uint8_t flags = fields.u8();
    Layout layout{lead.data_start, lead.block_size, table_offset_after(columns), {}, {}};

    ByteReader table = whole.ahead(layout.table_offset - 4, "PAK table");
    const std::uint32_t names_offset = table.u32();
    table = table.take_reader(std::uint64_t{lead.count} * table_row_size);
    const auto require_after_table = [&](const char* structure, std::uint32_t offset) {
        if (offset < layout.table_offset + lead.count * table_row_size) {
            Place{structure, offset}.corrupt("it starts before the table ends");
        }
    };
    layout.entries.resize(lead.count);
    for (std::uint32_t id = lead.first_id; Entry & entry : layout.entries) {
        entry.id = id++;
        entry.offset = std::uint64_t{table.u32()} * lead.block_size;
        entry.size = table.u32();
    }
    std::size_t end_of_room = lead.data_start; // For the records, which follow the table.
    if ((flags & has_names_flag) != 0) {
        end_of_room = std::min<std::size_t>(end_of_room, names_offset);
        require_after_table("PAK names", names_offset);
        read_names(whole, names_offset, layout.entries);
    }
    for (std::size_t column = 0; column < columns; ++column) {
        const std::uint8_t type = fields.u8();
        const std::uint8_t width = fields.u8();
        const std::uint32_t offset = fields.u32();
        if (type == hash_column_type && width == hash_size) {
            require_after_table("PAK hashes", offset);
            whole.ahead(offset, "PAK hashes").take(lead.count * hash_size);
            layout.hash_columns.push_back(offset);
        }
    }
    if (const std::size_t offset = layout.table_offset + lead.count * table_row_size;
        (flags & has_records_flag) != 0 && offset + lead.count * record_size <= end_of_room) {
        layout.records_offset = offset;
    }
    check_places(layout, file_size);
    return layout;
}

std::vector<Entry> read_entries(Bytes header, std::uint64_t file_size) {
    return guarded([&] { return read_layout(header, file_size).entries; });
}

} // namespace lazuli::pak
