#include "ground/errors.hpp"
#include "pixels/row_sink.hpp"

#include <memory>

namespace lazuli {

Image::Image(Size size) : size_(size) {
    guarded([&] {
        if (size.area() > pixels_.max_size()) {
            throw_out_of_memory();
        }
        pixels_.resize(static_cast<std::size_t>(size.area()));
    });
}

Picture::Picture(Image image) : size_(image.size()) {
    guarded([&] {
        decoder_ = [shared = std::make_shared<const Image>(std::move(image))](RowSink& sink) {
            sink.fill_from(shared->view());
        };
    });
}

Picture::Picture(ConstPixelView pixels) : size_(pixels.size) {
    guarded([&] { decoder_ = [pixels](RowSink& sink) { sink.fill_from(pixels); }; });
}

Image Picture::decode() const {
    Image image(size_);
    decode_into(image.view());
    return image;
}

void Picture::decode_into(PixelView target) const {
    guarded([&] {
        if (target.size != size_ || target.stride / sizeof(Rgba) < size_.width) {
            throw_unsupported("a picture of " + to_string(size_) + " does not match a target of " +
                              to_string(target.size) + " with a stride of " +
                              std::to_string(target.stride));
        }
        if (size_.area() > 0) {
            RowSink sink(target);
            decoder_(sink);
        }
    });
}

void Picture::decode_bands(const BandConsumer& consumer) const {
    guarded([&] {
        if (size_.area() > 0) {
            RowSink sink(size_, consumer);
            decoder_(sink);
            sink.flush();
        }
    });
}

bool Picture::decode_while(const BandPredicate& goes_on) const {
    // Unwinding spares every decoder a check in its inner loop.
    struct Stop : std::exception {};
    try {
        decode_bands([&](std::uint32_t first_row, ConstPixelView band) {
            if (!goes_on(first_row, band)) {
                throw Stop();
            }
        });
        return true;
    } catch (const Stop&) {
        return false;
    }
}

} // namespace lazuli
