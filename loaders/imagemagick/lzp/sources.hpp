// The files that this process has read, so that no write destroys what only they hold.
//
// They are kept apart from the frames, since a frame that is composited onto another is gone by
// the time of the write.
#pragma once

#include "host/magick.hpp"

#include <lazuli/image.hpp>

#include <filesystem>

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
void remember_source(const Host& host, const Frame* frame);
/// The same for a document, whose content is `file`. Returns what tells it from others.
std::string remember_source(const Host& host, const Frame* frame, Bytes file, Depths depths);

bool is_source(const std::filesystem::path& path);

/// Which layer of which document a frame was read as.
struct LayerMark {
    std::string document;
    std::string index;
};

void mark_as_layer(Frame* frame, const LayerMark& mark);
std::optional<LayerMark> layer_mark_of(const Frame* frame);

/// Whether -define lzp:discard=true was given.
bool may_discard(const Host& host);
/// How to keep the layers, followed by ", ". Empty if the command has chosen its layers already.
std::string way_to_keep_layers(const Host& host, bool has_originals = false);

/// Fails if `path` is a source of which anything would be lost. `layers` are the frames that the
/// new file will hold as layers.
void protect_source(const Host& host, const std::filesystem::path& path,
                    std::span<Frame* const> layers);

/// Up to 7.1.1, mogrify moves a file aside before it writes, which loses its mode and its links,
/// and version 6 leaves it there after a failure. This undoes that.
void put_source_back(const std::filesystem::path& name);
/// A later mogrify has a stand-in written, and renames that over this source. Empty if `name` is
/// no such stand-in.
std::filesystem::path source_behind(const std::filesystem::path& name);

} // namespace lazuli::magick
