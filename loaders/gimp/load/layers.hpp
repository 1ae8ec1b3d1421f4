#pragma once

#include "host/records.hpp"

#include <utility>

namespace lazuli::gimp {

/// An RGB image in GIMP, which is deleted again unless it is released.
class NewImage {
public:
    explicit NewImage(Size size);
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

struct AddedLayers {
    LayerHandle selected{};
    std::vector<std::string> unlike_lazpaint{}; ///< The names of those that GIMP shows differently.
};

AddedLayers add_layers(NewImage& image, const lzp::Stack& stack, const PackedPainting& packed,
                       const std::string& path);

} // namespace lazuli::gimp
