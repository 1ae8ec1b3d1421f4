#pragma once

#include <lazuli/image.hpp>

#include <functional>

namespace lazuli {

class RowSink;

/// Receives a picture from the top, a few whole rows at a time. `band` lasts until it returns.
/// What it throws ends the decoding, and reaches the caller.
using BandConsumer = std::function<void(std::uint32_t first_row, ConstPixelView band)>;
/// The same, which says whether to go on.
using BandPredicate = std::function<bool(std::uint32_t first_row, ConstPixelView band)>;

/// Pixels that are decoded when asked for: a file's picture, a layer, or an image in memory.
///
/// A Picture that came from a file refers to the file's bytes, which must outlive it. It is cheap
/// to copy, and any number of threads may decode it at once.
class LAZULI_API Picture {
public:
    /// A picture of 0x0.
    Picture() = default;
    explicit Picture(Image image);
    /// Refers to `pixels`, which must outlive it.
    explicit Picture(ConstPixelView pixels);

    [[nodiscard]] Size size() const { return size_; }

    [[nodiscard]] Image decode() const;
    /// `target` must have this picture's size. After an error, its content is unspecified.
    void decode_into(PixelView target) const;
    void decode_bands(const BandConsumer& consumer) const;
    /// Stops when `goes_on` returns false. Returns whether it never did.
    [[nodiscard]] bool decode_while(const BandPredicate& goes_on) const;

private:
    friend class RowSink;

    Size size_;
    std::function<void(RowSink&)> decoder_;
};

} // namespace lazuli
