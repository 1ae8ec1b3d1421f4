#include "pixels/row_sink.hpp"

#include <algorithm>

namespace lazuli {
namespace {

/// Small enough that the consumer finds the band still in the cache.
constexpr std::uint32_t band_pixels = 16'384;
constexpr std::uint64_t max_held_pixels = (64 << 20) / sizeof(Rgba);

} // namespace

Picture RowSink::picture(Size size, std::function<void(RowSink&)> decoder) {
    Picture picture;
    picture.size_ = size;
    picture.decoder_ = std::move(decoder);
    return picture;
}

std::span<Rgba> RowSink::next_row() {
    if (band_.pixels == nullptr) {
        allocate_band(rows_per_band());
    } else if (rows_filled_ == band_.size.height) {
        flush();
    }
    return band_.row(rows_filled_++);
}

PixelView RowSink::all_rows() {
    if (band_.pixels == nullptr) {
        allocate_band(size_.height);
    }
    rows_filled_ = size_.height;
    return band_;
}

bool RowSink::all_rows_are_costly() const {
    return consumer_ != nullptr && size_.area() > max_held_pixels;
}

void RowSink::fill_from(ConstPixelView pixels) {
    if (consumer_ == nullptr) {
        for (std::uint32_t y = 0; y < size_.height; ++y) {
            std::ranges::copy(pixels.row(y), next_row().begin());
        }
        return;
    }
    hand_on(pixels);
}

void RowSink::flush() {
    if (consumer_ != nullptr) {
        hand_on({band_.pixels, {size_.width, rows_filled_}});
    }
    band_top_ += rows_filled_;
    rows_filled_ = 0;
}

void RowSink::hand_on(ConstPixelView pixels) const {
    for (std::uint32_t y = 0; y < pixels.size.height;) {
        const std::uint32_t rows = std::min(rows_per_band(), pixels.size.height - y);
        (*consumer_)(band_top_ + y, {pixels.row(y).data(), {size_.width, rows}, pixels.stride});
        y += rows;
    }
}

std::uint32_t RowSink::rows_per_band() const {
    return std::clamp(band_pixels / size_.width, 1U, size_.height);
}

void RowSink::allocate_band(std::uint32_t rows) {
    const Size band_size{size_.width, rows};
    storage_ = Scratch<Rgba>(band_size.area());
    band_ = {storage_.data(), band_size};
}

} // namespace lazuli
