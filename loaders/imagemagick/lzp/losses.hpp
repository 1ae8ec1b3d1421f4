// What a write would lose of a painting: of the one that it replaces, and of those that were read.
#pragma once

#include "lzp/coder.hpp"

#include <lazuli/lzp_loss.hpp>

namespace lazuli::magick {

/// What `path` holds and `new_file` lacks. `name` is the name that the user knows that file by.
lzp::Loss loss_of_replacing(const Host& host, const std::string& path, const std::string& name,
                            Bytes new_file = {});

/// Fails if replacing that file would lose something, unless the user has allowed that. `new_file`
/// is empty if the output is not LZP.
void protect_painting(const Host& host, const std::string& path, const std::string& name,
                      Bytes new_file = {});

/// For frames that go into an LZP file.
void warn_of_losses(const Host& host, FrameList frames);

/// Fails if ImageMagick has taken the frame's file for another format, although it is a painting.
void refuse_if_misread(const Frame* frame);

} // namespace lazuli::magick
