#include "lzp/frames.hpp"

#include "lzp/coder.hpp"

namespace lazuli::magick {

void store_picture(const Host& host, const Picture& picture, Frame* frame) {
    set_frame_size(frame, picture.size());
    if (host.wants_pixels()) {
        store_pixels(host, picture, frame);
    }
}

Frame* FrameSequence::add(const lzp::Layer& layer, Size canvas) {
    last_ = last_ == nullptr ? first_ : host_.new_frame_after(last_);
    last_->scene = pictures_.size();
    last_->compression = first_->compression;
    set_artifact(last_, painting_mark, artifact(first_, painting_mark).value_or(""));
    // ImageMagick has no empty frames.
    pictures_.push_back(layer.picture.size().area() > 0 ? layer.picture : Picture(Image({1, 1})));
    set_format(last_, "LZP");
    set_frame_size(last_, pictures_.back().size());
    set_page(last_, {canvas, layer.offset});
    host_.set_property(last_, "label", layer.name);
    return last_;
}

std::vector<Frame*> FrameSequence::finish() {
    const std::vector<bool> kept = frames_kept();
    std::vector<Frame*> decoded;
    for (Frame* frame = first_; frame != nullptr; frame = frame->next) {
        if (kept[frame->scene]) {
            store_picture(host_, pictures_[frame->scene], frame);
            decoded.push_back(frame);
        }
    }
    return decoded;
}

/// Finds the frames that a name such as in.lzp[2] selects. ImageMagick does the selecting, since
/// its rules have many special cases.
std::vector<bool> FrameSequence::frames_kept() const {
    const char* scenes = host_.info()->scenes;
    const bool selects = scenes != nullptr && IsSceneGeometry(scenes, MagickFalse) != MagickFalse;
    const Frames selected(selects ? CloneImages(first_, scenes, host_.exception()) : nullptr);
    if (selects && !selected) {
        throw Failure(OptionError, std::string("there is no frame [") + scenes +
                                       "]: they go from 0 to " + std::to_string(last_->scene));
    }
    std::vector<bool> kept(pictures_.size(), !selects);
    for (const Frame* frame = selected.get(); frame != nullptr; frame = frame->next) {
        kept.at(frame->scene) = true;
    }
    return kept;
}

} // namespace lazuli::magick
