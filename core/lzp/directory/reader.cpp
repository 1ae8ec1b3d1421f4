// Entries point at their content by offset, so a hostile tree can loop, or list one subtree many
// times over. The reader keeps accounts that an honest tree cannot overdraw.
#include "ground/deflate.hpp"
#include "ground/text.hpp"
#include "lzp/directory/structure.hpp"

#include <algorithm>

namespace lazuli::lzp {
namespace {

constexpr std::size_t smallest_entry_size = 12;

/// Unlike files, directories must be inflated to be listed. A million entries fit in this.
constexpr std::uint64_t max_inflated_listings = 64 << 20;

} // namespace

class DirectoryReader {
public:
    DirectoryReader(const ByteReader& structure, const Limits& limits,
                    const DamageListener& on_damage)
        : structure_(structure), limits_(limits), on_damage_(on_damage) {}

    Entry read_root() {
        ByteReader header = structure_;
        if (as_text(header.take(directory_magic.size())) != directory_magic) {
            header.place().corrupt("its signature is missing");
        }
        const std::uint64_t offset = header.u64();
        const std::uint64_t size = header.u64();
        return {.children = read_listing(locate(offset, size, size, false), {})};
    }

private:
    Content locate(std::uint64_t offset, std::uint64_t stored_size, std::uint64_t size,
                   bool deflated) {
        Content content;
        if (stored_size == 0 && size == 0) {
            return content;
        }
        ByteReader reader = structure_.ahead(offset, "LZP directory entry");
        const Place place = reader.place();
        content.stored_ = reader.take(stored_size);
        content.size_ = deflated ? size : stored_size;
        content.offset_ = place.offset;
        content.deflated_ = deflated;

        stored_bytes_ += stored_size;
        if (stored_bytes_ > structure_.remaining()) {
            place.corrupt("entries share their content, or contain themselves");
        }
        place.check_limit(content.size_, limits_.max_directory_bytes, "bytes inflated");
        inflated_bytes_ += content.size_;
        place.check_limit(inflated_bytes_, limits_.max_directory_bytes, "bytes inflated");
        if (content.size_ / max_deflate_ratio > stored_size) {
            place.corrupt("it cannot inflate to the stated " + std::to_string(size) + " bytes");
        }
        return content;
    }

    std::vector<Entry> read_listing(const Content& listing, std::string_view name) {
        const Place place{"LZP directory", listing.offset_};
        if (listing.size_ == 0) {
            return {};
        }
        if (std::ranges::find(ancestors_, place.offset) != ancestors_.end()) {
            place.corrupt("a cycle: it contains itself");
        }
        place.check_limit(ancestors_.size(), limits_.max_directory_depth, "levels of nesting");
        if (listing.deflated_) {
            inflated_listings_ += listing.size_;
            place.check_limit(inflated_listings_, max_inflated_listings, "bytes of listings");
        }

        const std::string bytes = listing.read();
        ByteReader reader = ByteReader::detached(as_bytes(bytes), place);
        const std::uint32_t count = reader.u32();
        entry_count_ += count;
        place.check_limit(entry_count_, limits_.max_directory_entries, "entries");
        if (count > reader.remaining() / smallest_entry_size) {
            place.corrupt("it is too short for its " + std::to_string(count) + " entries");
        }
        if (count == 0 && reader.remaining() >= smallest_entry_size) {
            place.corrupt(overwritten_with_zeros);
        }

        ancestors_.push_back(place.offset);
        std::vector<Entry> entries;
        entries.reserve(count);
        for (std::uint32_t index = 0; index < count; ++index) {
            add_entry(reader, name, entries);
        }
        ancestors_.pop_back();
        return entries;
    }

    void add_entry(ByteReader& reader, std::string_view parent, std::vector<Entry>& entries) {
        const std::uint16_t flags = reader.u16();
        const bool small = (flags & entry_flag::small) != 0;
        const std::size_t name_size = small ? reader.u8() : reader.u16();
        const std::uint64_t small_size = small ? reader.u8() : 0;
        const std::uint64_t offset = reader.u64();
        const std::uint64_t stored_size = small ? small_size : reader.u64();
        const std::uint64_t size = small ? small_size : reader.u64();

        Entry entry{.name = to_utf8(reader.take(name_size))};
        const bool deflated = !small && (flags & entry_flag::compressed) != 0;
        const auto add = [&] {
            Content content = locate(offset, stored_size, size, deflated);
            if ((flags & entry_flag::directory) != 0) {
                entry.children = read_listing(content, entry.name);
            } else {
                entry.content = std::move(content);
            }
            entries.push_back(std::move(entry));
        };
        const std::size_t level = ancestors_.size();
        if (!on_damage_ || level > 2) {
            add();
        } else if (const auto cause = unless_damaged(add)) {
            ancestors_.resize(level);
            on_damage_(path_for_message(parent, entry.name), *cause);
        }
    }

    ByteReader structure_;
    const Limits& limits_;
    const DamageListener& on_damage_;
    std::vector<std::uint64_t> ancestors_;
    std::uint64_t entry_count_ = 0;
    std::uint64_t stored_bytes_ = 0;
    std::uint64_t inflated_bytes_ = 0;
    std::uint64_t inflated_listings_ = 0;
};

std::string path_for_message(std::string_view parent, std::string_view name) {
    constexpr std::size_t longest = 64;
    std::string path(parent.empty() ? "" : "/");
    return path.append(parent.substr(0, longest)).append("/").append(name.substr(0, longest));
}

Directory read_directory_at(const ByteReader& structure, const Limits& limits,
                            const DamageListener& on_damage) {
    return {DirectoryReader(structure, limits, on_damage).read_root()};
}

} // namespace lazuli::lzp
