#pragma once

#include "host/items.hpp"

namespace lazuli::gimp {

/// An image in GIMP, which is deleted again unless it is released.
class NewImage {
public:
    /// It is in sRGB with 8 bits, and has no layers.
    explicit NewImage(Size size);
    /// A copy.
    explicit NewImage(ImageHandle original);
    ~NewImage();
    NewImage(const NewImage&) = delete;
    NewImage& operator=(const NewImage&) = delete;

    [[nodiscard]] ImageHandle handle() const { return handle_; }
    /// Puts a transparent layer on top.
    LayerHandle add_layer(const std::string& name, Size size);
    ImageHandle release();

private:
    ImageHandle handle_;
};

} // namespace lazuli::gimp
