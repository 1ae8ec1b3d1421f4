#include "pictures/png/stamp.hpp"

#include "pictures/png/chunks.hpp"

#include <algorithm>

namespace lazuli::command {
namespace {

constexpr std::string_view stamp_start{"\0\0\0\x20laZU", 8}; // The chunk's length and type.
constexpr std::size_t tail_size = stamp_start.size() + 2 * sizeof(Hash) + 4 + png_end.size();

/// The stamp and IEND, for a PNG whose bytes up to there are given by `start`.
Buffer tail_for(const Hash& source, const Filler& start) {
    const Hash own = hash_of_all([&](const Sink& sink) {
        sink(source);
        start(sink);
    });
    Buffer tail(tail_size);
    std::uint8_t* end = tail.data();
    for (const Bytes part : {bytes_of(stamp_start), Bytes(source), Bytes(own)}) {
        end = std::ranges::copy(part, end).out;
    }
    png_save_uint_32(end, libdeflate_crc32(0, &tail[4], 4 + 2 * sizeof(Hash)));
    std::ranges::copy(bytes_of(png_end), end + 4);
    return tail;
}

bool starts_a_stamp(Bytes tail) {
    return std::ranges::equal(tail.first(stamp_start.size()), bytes_of(stamp_start));
}

} // namespace

void add_stamp(Buffer& png, const Hash& source) {
    png.resize(png.size() - png_end.size());
    const Buffer tail = tail_for(source, filler_of(png));
    png.insert(png.end(), tail.begin(), tail.end());
}

Buffer without_stamp(Bytes png) {
    Buffer copy = copy_of(png.first(png_signature_size));
    Bytes rest = png.subspan(png_signature_size);
    for (Bytes start = rest; const auto chunk = take_chunk(rest); start = rest) {
        if (chunk->type != stamp_start.substr(4)) {
            copy.insert(copy.end(), start.begin(), rest.begin());
        }
    }
    copy.insert(copy.end(), rest.begin(), rest.end());
    return copy;
}

std::optional<Hash> read_stamp(const File& png) {
    const std::uint64_t size = png.size();
    if (size < tail_size) {
        return std::nullopt;
    }
    Buffer tail(tail_size);
    png.read_at(size - tail_size, tail);
    if (!starts_a_stamp(tail)) {
        return std::nullopt;
    }
    Hash source{};
    std::copy_n(&tail[stamp_start.size()], source.size(), source.begin());
    const bool is_untouched = tail == tail_for(source, filler_of(png, {0, size - tail_size}));
    return is_untouched ? std::optional(source) : std::nullopt;
}

} // namespace lazuli::command
