#include "common/errors.hpp"
#include "common/row_sink.hpp"

#include <memory>

namespace lazuli {

Image::Image(Size size) try : size_(size) {
    if (size.area() > pixels_.max_size()) {
        throw_out_of_memory();
    }
    pixels_.resize(static_cast<std::size_t>(size.area()));
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Picture::Picture(Image image) try : size_(image.size()) {
    decoder_ = [shared = std::make_shared<const Image>(std::move(image))](RowSink& sink) {
        sink.fill_from(shared->view());
    };
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Picture::Picture(ConstPixelView pixels) try : size_(pixels.size) {
    decoder_ = [pixels](RowSink& sink) { sink.fill_from(pixels); };
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Image Picture::decode() const {
    Image image(size_);
    decode_into(image.view());
    return image;
}

void Picture::decode_into(PixelView target) const try {
    if (target.size != size_ || target.stride / sizeof(Rgba) < size_.width) {
        throw_unsupported("a picture of " + to_string(size_) + " does not match a target of " +
                          to_string(target.size) + " with a stride of " +
                          std::to_string(target.stride));
    }
    if (size_.area() > 0) {
        RowSink sink(target);
        decoder_(sink);
    }
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

void Picture::decode_bands(const BandConsumer& consumer) const try {
    if (size_.area() > 0) {
        RowSink sink(size_, consumer);
        decoder_(sink);
        sink.flush();
    }
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

} // namespace lazuli
