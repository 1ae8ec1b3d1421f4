// Several frames from one LZP file.
#pragma once

#include "host/pixels.hpp"

#include <lazuli/lzp_stack.hpp>

namespace lazuli::magick {

void store_picture(const Host& host, const Picture& picture, Frame* frame);

/// Makes a frame for each picture. At the end it decodes only the frames that ImageMagick will
/// keep.
class FrameSequence {
public:
    FrameSequence(const Host& host, Frame* first) : host_(host), first_(first) {}

    /// A frame with the layer's name, size and place, but no pixels yet.
    Frame* add(const lzp::Layer& layer, Size canvas);

    /// Returns the frames that have been decoded.
    std::vector<Frame*> finish();

private:
    [[nodiscard]] std::vector<bool> frames_kept() const;

    const Host& host_;
    Frame* first_;
    Frame* last_ = nullptr;
    std::vector<Picture> pictures_;
};

} // namespace lazuli::magick
