// The sources: the files that this process has read. They are remembered so that writing over one
// of them cannot destroy its layers.
//
// A frame carries a note of its source. There is also a list of the latest notes, since a frame
// that is composited onto another no longer exists when the result is written.
#pragma once

#include "helpers/bytes.hpp"
#include "host/magick.hpp"

namespace lazuli::magick {

/// What a file holds beyond its flat picture.
struct Extras {
    std::size_t layers = 0;
    std::size_t originals = 0;
    bool damaged = false; ///< If so, the file may hold more than was counted.

    /// For example, "4 layers and 1 original". Empty if there is nothing.
    [[nodiscard]] std::string text() const;
};

/// Artifacts: the note of a frame's source, and the index of the layer that it was read as.
constexpr const char* source_mark = "lazuli:source";
constexpr const char* layer_mark = "lazuli:layer";

/// Notes the file that `frame` is being read from. For an LZP file, `file` is its content.
void remember_source(const Host& host, Frame* frame, Bytes file = {}, Extras extras = {});
/// Puts the note that `frame` carries on the list again, however long ago the frame was read.
void recall_source(const Frame* frame);
bool is_source(const std::string& path);

/// Which layer of which document a frame was read as.
struct LayerMark {
    std::string document;
    std::string index;
};

std::optional<LayerMark> layer_mark_of(const Frame* frame);

/// Whether -define lzp:discard=true was given.
bool may_discard(const Host& host);
/// How to keep the layers, followed by ", ". Empty if the command has chosen its layers already.
std::string way_to_keep_layers(const Host& host, bool has_originals = false);

/// Fails if `path` is a source of which anything would be lost. `layers` are the frames that the
/// new file will hold as layers.
void protect_source(const Host& host, const std::string& path, std::span<Frame* const> layers);

/// Up to version 7.1.1, mogrify renames a source before it writes the new file as `name`. Returns
/// the name that the source has meanwhile, or an empty string if none was renamed.
std::string backup_of(const std::string& name);
/// Later versions of mogrify ask for a temporary file, and then rename it over the source. Returns
/// that source, or an empty string if `name` is no such temporary file.
std::string source_behind(const std::string& name);

} // namespace lazuli::magick
