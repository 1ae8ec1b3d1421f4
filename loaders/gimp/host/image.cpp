#include "host/image.hpp"

#include <lazuli/error.hpp>

#include <utility>

namespace lazuli::gimp {

NewImage::NewImage(Size size)
    : handle_(
          gimp_image_new(static_cast<int>(size.width), static_cast<int>(size.height), GIMP_RGB)) {
    gimp_image_undo_disable(handle_);
}

NewImage::NewImage(ImageHandle original) : handle_(gimp_image_duplicate(original)) {
    require_success();
    gimp_image_undo_disable(handle_);
}

NewImage::~NewImage() {
    if (handle_ != ImageHandle{}) {
        gimp_image_delete(handle_);
    }
}

LayerHandle NewImage::add_layer(const std::string& name, Size size) {
    // GIMP would cut the name at a zero byte.
    const std::string whole_name = name.find('\0') == std::string::npos ? name : printable(name);
    const LayerHandle layer =
        gimp_layer_new(handle_, whole_name.c_str(), static_cast<int>(size.width),
                       static_cast<int>(size.height), GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
    gimp_image_insert_layer(handle_, layer, {}, 0);
    return layer;
}

ImageHandle NewImage::release() {
    gimp_image_undo_enable(handle_);
    return std::exchange(handle_, {});
}

} // namespace lazuli::gimp
