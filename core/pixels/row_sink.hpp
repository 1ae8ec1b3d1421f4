#pragma once

#include "ground/block.hpp"

#include <lazuli/picture.hpp>

namespace lazuli {

/// Where a decoder puts its pixels: straight into the caller's memory, or into a band that is
/// handed on whenever it is full. A decoder cannot tell which.
class RowSink {
public:
    /// The Picture whose pixels `decoder` produces. It is not called for an empty one.
    static Picture picture(Size size, std::function<void(RowSink&)> decoder);
    /// The reverse. Null if `picture` has a decoder of another type.
    template <typename Decoder>
    static const Decoder* decoder_of(const Picture& picture) {
        return picture.decoder_.target<Decoder>();
    }

    explicit RowSink(PixelView target) : size_(target.size), band_(target) {}
    RowSink(Size size, const BandConsumer& consumer) : size_(size), consumer_(&consumer) {}

    /// The row to fill next, from the top. The one before is still there to read, or is this one.
    std::span<Rgba> next_row();
    /// For a decoder that cannot go from the top. It may cost a copy of the whole picture.
    PixelView all_rows();
    /// Whether that copy would be so large that decoding twice is the better way.
    [[nodiscard]] bool all_rows_are_costly() const;
    /// Takes all rows from `picture`, which has the sink's size.
    void fill_from(const Picture& picture) { picture.decoder_(*this); }
    void fill_from(ConstPixelView pixels);
    /// Hands on the rows that are filled.
    void flush();

private:
    void hand_on(ConstPixelView pixels) const;
    [[nodiscard]] std::uint32_t rows_per_band() const;
    void allocate_band(std::uint32_t rows);

    Size size_;
    const BandConsumer* consumer_ = nullptr;
    Scratch<Rgba> storage_;
    PixelView band_;
    std::uint32_t band_top_ = 0;
    std::uint32_t rows_filled_ = 0;
};

} // namespace lazuli
