// The files that this process has read, so that no write destroys what only they hold.
//
// They are kept apart from the frames, since a frame that is composited onto another is gone by
// the time of the write.
#pragma once

#include "host/magick.hpp"

#include <span>

namespace lazuli::magick {

/// What a file holds beyond its flat picture.
struct Depths {
    std::size_t layers = 0;
    std::size_t originals = 0;
    bool damaged = false; ///< Then it may hold more.

    /// As in "4 layers and 1 original". Empty if there is nothing.
    [[nodiscard]] std::string text() const;
};

/// Notes the file that `frame` is being read from.
void remember_source(const Frame* frame, Depths depths = {});
/// Notes that `frame` is that file's layer `index`.
void mark_as_layer(Frame* frame, std::size_t index);

/// Whether -define lzp:discard=true was given.
bool may_discard(const Host& host);

/// Fails if writing `frame` replaces a source of which anything would be lost. `layers` are the
/// frames that the new file will hold as layers.
void protect_source(const Host& host, Frame* frame, std::span<Frame* const> layers);

/// mogrify moves a file aside before it writes, and version 6 leaves it there after a failure.
void put_source_back(const std::string& name) noexcept;

} // namespace lazuli::magick
