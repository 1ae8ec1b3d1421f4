#pragma once

#include "ground/block.hpp"
#include "ground/byte_reader.hpp"
#include "lzp/rle/cursor.hpp"

namespace lazuli::lzp {

/// One compressed plane of an RLE image.
struct RleStream {
    Bytes data;
    Place place{"", 0};

    /// Takes the next stream from `reader`.
    static RleStream read(ByteReader& reader, const char* structure);
};

/// Fails if the instructions of `stream`, which yield at most `count` bytes, hold a row of zeros.
/// Such zeros may decode well, but a writer would have used a repeat.
void check_for_zeros(const RleStream& stream, std::uint64_t count);

/// Expands a stream a little at a time, so that the planes of an image can advance together.
class RlePlane {
public:
    /// No single take may be longer than `max_take`.
    RlePlane(const RleStream& stream, std::size_t max_take);

    /// The next `count` bytes, with kernel_slack readable bytes after them. They last until the
    /// next take.
    const std::uint8_t* take(std::size_t count);
    /// The same, but for a stream that may end early.
    Bytes take_up_to(std::size_t count);
    /// The instructions that have been carried out.
    [[nodiscard]] Bytes used() const { return {stream_.data.data(), cursor_.in}; }

private:
    void refill(std::size_t count);

    RleStream stream_;
    rle::Cursor cursor_;
    Scratch<std::uint8_t> buffer_;
    std::span<std::uint8_t> expanded_;
};

} // namespace lazuli::lzp
