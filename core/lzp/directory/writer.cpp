// A listing states where its entries' content is, so it follows that content. The root comes last.
#include "ground/deflate.hpp"
#include "ground/text.hpp"
#include "lzp/directory/structure.hpp"

namespace lazuli::lzp {
namespace {

constexpr std::size_t max_small_size = 255;

class DirectoryWriter {
public:
    DirectoryWriter(const Limits& limits, ByteWriter& out)
        : limits_(limits), out_(out), origin_(out.size()), place_{"LZP directory", origin_} {}

    void write(const Entry& root) {
        out_.append(as_bytes(directory_magic));
        const auto root_offset = out_.blank<std::uint64_t>();
        const auto root_size = out_.blank<std::uint64_t>();
        const std::string listing = write_children(root, 0);
        count_bytes(listing.size());
        out_.fill(root_offset, out_.size() - origin_);
        out_.fill(root_size, listing.size());
        out_.append(as_bytes(listing));
    }

private:
    /// Returns their listing.
    std::string write_children(const Entry& parent, std::uint32_t depth) {
        place_.check_limit(depth, limits_.max_directory_depth, "levels of nesting");
        entry_count_ += parent.children.size();
        place_.check_limit(entry_count_, limits_.max_directory_entries, "entries");
        ByteWriter listing;
        listing.u32(parent.children.size());
        for (const Entry& entry : parent.children) {
            write_entry(entry,
                        entry.content ? entry.content->read() : write_children(entry, depth + 1),
                        listing);
        }
        return std::string(as_text(listing.bytes()));
    }

    void write_entry(const Entry& entry, const std::string& content, ByteWriter& listing) {
        count_bytes(content.size());
        const std::size_t start = out_.size();
        const bool small = entry.name.size() <= max_small_size && content.size() <= max_small_size;
        const bool deflated = !small && entry.content && append_if_smaller(as_bytes(content));
        if (!deflated) {
            out_.append(as_bytes(content));
        }

        listing.u16((entry.content ? 0U : entry_flag::directory) |
                    (deflated ? entry_flag::compressed : 0U) | (small ? entry_flag::small : 0U));
        listing.u16(entry.name.size() | (small ? content.size() << 8 : 0));
        listing.u64(start - origin_);
        if (!small) {
            listing.u64(out_.size() - start);
            listing.u64(content.size());
        }
        listing.append(as_bytes(entry.name));
    }

    bool append_if_smaller(Bytes content) {
        const std::size_t start = out_.size();
        if (content.size() <= INT32_MAX) {
            append_deflated(content, out_.bytes());
        }
        if (out_.size() - start >= content.size()) {
            out_.bytes().resize(start);
        }
        return out_.size() > start;
    }

    void count_bytes(std::uint64_t count) {
        byte_count_ += count;
        place_.check_limit(byte_count_, limits_.max_directory_bytes, "bytes inflated");
    }

    const Limits& limits_;
    ByteWriter& out_;
    std::size_t origin_;
    Place place_;
    std::uint64_t entry_count_ = 0;
    std::uint64_t byte_count_ = 0;
};

} // namespace

void append_directory(const Directory& directory, const Limits& limits, ByteWriter& out) {
    DirectoryWriter(limits, out).write(directory.root);
}

} // namespace lazuli::lzp
