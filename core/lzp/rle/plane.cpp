#include "lzp/rle/plane.hpp"

#include "ground/text.hpp"
#include "lzp/rle/kernels.hpp"

#include <algorithm>

namespace lazuli::lzp {
namespace {

/// Any eight zeros in a row include such a word.
bool has_a_zero_word(Bytes bytes) {
    std::uint32_t found = 0;
    for (std::size_t word = 0; word < bytes.size() / 4; ++word) {
        found |= load_little_endian<std::uint32_t>(bytes.data() + 4 * word) == 0 ? 1U : 0U;
    }
    return found != 0;
}

} // namespace

RleStream RleStream::read(ByteReader& reader, const char* structure) {
    reader.begin(structure);
    return {reader.take(reader.u32()), reader.place()};
}

void check_for_zeros(const RleStream& stream, std::uint64_t count) {
    constexpr std::size_t block = 16'384;
    constexpr std::string_view zeros{"\0\0\0\0\0\0\0\0", 8};
    // Fewer zeros at the very end may be the start of a longer row.
    if (!stream.data.empty() && stream.data.back() != 0 && !has_a_zero_word(stream.data)) {
        return;
    }
    // This goes on to the end mark, which the decoder never reads. After it, LazPaint leaves zeros.
    RlePlane plane(stream, block);
    for (std::uint64_t done = 0; done <= count && plane.take_up_to(block).size() == block;) {
        done += block;
    }
    if (as_text(plane.used()).find(zeros) != std::string_view::npos) {
        stream.place.corrupt(overwritten_with_zeros);
    }
}

RlePlane::RlePlane(const RleStream& stream, std::size_t max_take)
    : stream_(stream), cursor_{stream.data.data(), stream.data.data() + stream.data.size()},
      buffer_(std::uint64_t{max_take} + rle::max_long + kernel_slack),
      expanded_(buffer_.data(), 0) {}

const std::uint8_t* RlePlane::take(std::size_t count) {
    const Bytes taken = take_up_to(count);
    if (taken.size() < count) {
        stream_.place.corrupt("ends before the picture does");
    }
    return taken.data();
}

Bytes RlePlane::take_up_to(std::size_t count) {
    if (expanded_.size() < count) {
        refill(count);
    }
    const Bytes taken = expanded_.first(std::min(count, expanded_.size()));
    expanded_ = expanded_.subspan(taken.size());
    return taken;
}

void RlePlane::refill(std::size_t count) {
    std::uint8_t* start = buffer_.data();
    std::memmove(start, expanded_.data(), expanded_.size());
    expanded_ = {start, rle::kernels().expand(cursor_, start + expanded_.size(), start + count)};
    if (expanded_.size() >= count || cursor_.status == rle::Status::Ended) {
        return;
    }

    const std::uint64_t offset = stream_.place.offset + sizeof(std::uint32_t) +
                                 static_cast<std::uint64_t>(cursor_.in - stream_.data.data());
    const std::string instruction = "instruction 0x" + to_hex({cursor_.in, 1}, Letters::Capital);
    const Place place{stream_.place.structure, offset};
    if (cursor_.status == rle::Status::Reserved) {
        place.fail(ErrorKind::Unsupported, "reserved " + instruction);
    }
    place.corrupt(cursor_.status == rle::Status::Zeros
                      ? overwritten_with_zeros
                      : instruction + " runs past the end of the stream");
}

} // namespace lazuli::lzp
